/**
 * Chargers, cars and drivers that use the real server over real WebSockets, on a clock that they wind on themselves.
 */
@NullMarked
package org.chargeby.simulation;

import org.jspecify.annotations.NullMarked;
