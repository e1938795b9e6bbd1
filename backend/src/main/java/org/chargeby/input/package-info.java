/** Reading what users send, and telling them plainly what is wrong with it. */
@NullMarked
package org.chargeby.input;

import org.jspecify.annotations.NullMarked;
