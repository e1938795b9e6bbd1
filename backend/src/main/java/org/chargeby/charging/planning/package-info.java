/** A site's running sessions as the market and the steering see them. Loading one changes nothing. */
@Internal
@NullMarked
package org.chargeby.charging.planning;

import org.chargeby.Internal;
import org.jspecify.annotations.NullMarked;
