/** Takes in what chargers say. Each message is stored before it is confirmed, and is safe to receive twice. */
@Internal
@NullMarked
package org.chargeby.charging.intake;

import org.chargeby.Internal;
import org.jspecify.annotations.NullMarked;
