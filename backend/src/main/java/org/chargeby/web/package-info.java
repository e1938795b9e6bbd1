/**
 * The pages. The server draws what must be there without a script, and what is printed. Everything else is drawn by the
 * modules in {@code assets}, which can do nothing but call the API.
 */
@NullMarked
package org.chargeby.web;

import org.jspecify.annotations.NullMarked;
