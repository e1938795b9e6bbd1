/** Measures the real server from outside, as {@code ./chargeby serve} in the working folder, on loopback. */
@NullMarked
package org.chargeby.benchmarks.server;

import org.jspecify.annotations.NullMarked;
