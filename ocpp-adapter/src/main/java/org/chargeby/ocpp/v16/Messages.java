package org.chargeby.ocpp.v16;

import eu.chargetime.ocpp.JSONCommunicator;
import eu.chargetime.ocpp.model.Validatable;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;

/** Turns Java-OCA-OCPP's messages into JSON. */
final class Messages {
    /** Only its serialiser is used, which needs no radio. It writes times in UTC with exactly three decimals. */
    private static final JSONCommunicator SERIALISER = new JSONCommunicator(null);

    private Messages() {}

    static String json(Validatable message) {
        if (!message.validate()) {
            throw new IllegalArgumentException("Not a valid message: " + message);
        }
        return SERIALISER.packPayload(message).toString();
    }

    static ZonedDateTime time(Instant time) {
        return time.atZone(ZoneOffset.UTC);
    }
}
