/** Who charges: drivers, guests, vehicles and their timetables, and what is kept about them. */
@NullMarked
package org.chargeby.people;

import org.jspecify.annotations.NullMarked;
