/** One type for each unit, so that watt-hours cannot be added to watts. */
@NullMarked
package org.chargeby.units;

import org.jspecify.annotations.NullMarked;
