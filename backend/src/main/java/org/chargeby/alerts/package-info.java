/** Puts alerts into plain words, groups them, and decides when people are to hear of them. It sends nothing. */
@Internal
@NullMarked
package org.chargeby.alerts;

import org.chargeby.Internal;
import org.jspecify.annotations.NullMarked;
