/**
 * How much of a site's connection is kept for its building, and what the connection and the sun make possible at all.
 */
@Internal
@NullMarked
package org.chargeby.building;

import org.chargeby.Internal;
import org.jspecify.annotations.NullMarked;
