/**
 * Who may do what: operators' accounts and tokens, drivers' paired phones, and chargers' keys. Only hashes are stored.
 */
@NullMarked
package org.chargeby.access;

import org.jspecify.annotations.NullMarked;
