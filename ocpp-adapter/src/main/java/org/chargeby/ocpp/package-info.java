/** What the application and a charger say to each other, in terms that name no OCPP version. */
@NullMarked
package org.chargeby.ocpp;

import org.jspecify.annotations.NullMarked;
