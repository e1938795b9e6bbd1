/** The HTTP API under {@code /api/v1}, which the pages use too. Its description is {@code openapi.json}. */
@NullMarked
package org.chargeby.api;

import org.jspecify.annotations.NullMarked;
