/** Builds what the API and the pages show. Nothing here changes a row. */
@Internal
@NullMarked
package org.chargeby.charging.views;

import org.chargeby.Internal;
import org.jspecify.annotations.NullMarked;
