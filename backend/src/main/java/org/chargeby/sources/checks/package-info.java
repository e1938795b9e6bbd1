/**
 * Holds what meters say against the connection, the panels, the sun's height and the chargers' own load. All of it is
 * pure: the caller keeps the {@link org.chargeby.sources.checks.Memory}.
 */
@Internal
@NullMarked
package org.chargeby.sources.checks;

import org.chargeby.Internal;
import org.jspecify.annotations.NullMarked;
