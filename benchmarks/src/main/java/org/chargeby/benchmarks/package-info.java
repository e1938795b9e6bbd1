/** JMH benchmarks of the market, on a generated site. */
@NullMarked
package org.chargeby.benchmarks;

import org.jspecify.annotations.NullMarked;
