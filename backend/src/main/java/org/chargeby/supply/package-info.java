/** What a site has to sell: its tariff, its solar readings, and the scenarios drawn from its history. */
@NullMarked
package org.chargeby.supply;

import org.jspecify.annotations.NullMarked;
