/** What the operator sets up: sites, chargers and cards. */
@NullMarked
package org.chargeby.fleet;

import org.jspecify.annotations.NullMarked;
