/**
 * From plan to charger. Two things hold. Safe: whichever chargers or commands go silent, the profiles that may be in
 * force never add up to more than the limit. Kept: once the pending writes are confirmed, those profiles alone deliver
 * every bundle on time.
 */
@NullMarked
package org.chargeby.control;

import org.jspecify.annotations.NullMarked;
