/** PostgreSQL: the rows, the queries, and the embedded server. The migrations explain each column. */
@NullMarked
package org.chargeby.db;

import org.jspecify.annotations.NullMarked;
