/**
 * The use cases of charging, and what they show. The work is done in the packages below, one for each job. Whatever
 * changes a session holds its site's lock.
 */
@NullMarked
package org.chargeby.charging;

import org.jspecify.annotations.NullMarked;
