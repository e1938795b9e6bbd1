/** Running work in order, and waiting for it. */
@NullMarked
package org.chargeby.threads;

import org.jspecify.annotations.NullMarked;
