/**
 * OCPP 1.6 over JSON. What comes in is read leniently, field by field, for real chargers stray from the schemas in ways
 * that Java-OCA-OCPP's classes refuse. What goes out is built from those classes, and so is strict.
 */
@NullMarked
package org.chargeby.ocpp.v16;

import org.jspecify.annotations.NullMarked;
