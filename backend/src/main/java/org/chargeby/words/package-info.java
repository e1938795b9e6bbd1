/** What the server itself says to a driver, on pages and in emails, in each language. */
@NullMarked
package org.chargeby.words;

import org.jspecify.annotations.NullMarked;
