/**
 * The care of chargers apart from charging: who is let in, their keys and certificates, card lists, reservations and
 * logs.
 */
@NullMarked
package org.chargeby.equipment;

import org.jspecify.annotations.NullMarked;
