/**
 * The one reader of solar, price and session files. It knows kinds of layout and no vendor. Where a file leaves
 * something open, it names the option that settles it rather than guess.
 */
@NullMarked
package org.chargeby.files;

import org.jspecify.annotations.NullMarked;
