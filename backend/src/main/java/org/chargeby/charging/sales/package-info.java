/** Selling: menus, purchases, and what timetables and routines buy by themselves. */
@Internal
@NullMarked
package org.chargeby.charging.sales;

import org.chargeby.Internal;
import org.jspecify.annotations.NullMarked;
