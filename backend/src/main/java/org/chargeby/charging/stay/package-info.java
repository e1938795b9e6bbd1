/**
 * A stay, from plug-in to unplugging: its sessions, bundle, meter and bill.
 * {@link org.chargeby.charging.stay.StayState} has its life. Only this package writes those rows, always under the
 * site's lock.
 */
@Internal
@NullMarked
package org.chargeby.charging.stay;

import org.chargeby.Internal;
import org.jspecify.annotations.NullMarked;
