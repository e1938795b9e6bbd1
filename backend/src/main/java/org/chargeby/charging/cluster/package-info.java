/** Several servers on one database: which holds which charger, and commands on their way between them. */
@Internal
@NullMarked
package org.chargeby.charging.cluster;

import org.chargeby.Internal;
import org.jspecify.annotations.NullMarked;
