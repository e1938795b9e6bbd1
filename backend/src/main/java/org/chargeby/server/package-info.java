/** Puts one server together from the database, the OCPP endpoint, the API and the pages. */
@NullMarked
package org.chargeby.server;

import org.jspecify.annotations.NullMarked;
