/** A site's rounds: take in the meters, plan, cure what can be cured, and tell of what cannot. */
@Internal
@NullMarked
package org.chargeby.charging.rounds;

import org.chargeby.Internal;
import org.jspecify.annotations.NullMarked;
