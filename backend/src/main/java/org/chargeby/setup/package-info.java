/** What an operator sets up and feeds in: sites with their readings, chargers, and cards. */
@NullMarked
package org.chargeby.setup;

import org.jspecify.annotations.NullMarked;
