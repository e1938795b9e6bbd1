/**
 * What ChargeBy asks by the clock: a site's meters, and the services that forecast its sun and publish its prices. Each
 * is a row that any server may claim when it is due, so that a restart or a second server is no special case.
 */
@NullMarked
package org.chargeby.sources;

import org.jspecify.annotations.NullMarked;
