/** Replays a site's recorded sessions and solar, and sets the result beside other ways of charging. */
@NullMarked
package org.chargeby.backtest;

import org.jspecify.annotations.NullMarked;
