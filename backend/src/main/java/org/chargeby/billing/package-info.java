/** What is owed: a ledger that is only ever added to, and the statements and reports that are read from it. */
@NullMarked
package org.chargeby.billing;

import org.jspecify.annotations.NullMarked;
