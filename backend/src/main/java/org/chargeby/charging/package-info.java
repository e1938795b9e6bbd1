/**
 * Sessions, bundles and receipts: the use cases and their transactions. Whatever changes a session holds its site's
 * lock.
 */
@NullMarked
package org.chargeby.charging;

import org.jspecify.annotations.NullMarked;
