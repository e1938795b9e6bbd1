/** Deadline differentiated pricing (Bitar and Xu) as pure functions: no I/O, no clock, no framework. */
@NullMarked
package org.chargeby.market;

import org.jspecify.annotations.NullMarked;
