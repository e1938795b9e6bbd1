/** The {@code chargeby} command. */
@NullMarked
package org.chargeby.cli;

import org.jspecify.annotations.NullMarked;
