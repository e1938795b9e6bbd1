package org.chargeby.ocpp;

import java.time.ZoneId;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What the application is asked and told about a charger itself. It is called as {@link ChargerEvents} is. */
public interface ChargerRegistry {
    /** Decides on a charger that knocks. */
    Admission admit(String chargerId, Credentials credentials);

    /** The charger asks for a certificate. Returns the chain to send it, or nothing if the request is refused. */
    Optional<String> certify(String chargerId, String requestPem);

    void reported(String chargerId, Report report);

    sealed interface Admission {
        /**
         * A charger that may come in.
         *
         * @param zone for the times that it gives without one
         * @param executor where its events are to run
         */
        record Admitted(ZoneId zone, Executor executor) implements Admission {}

        record Unknown() implements Admission {}

        /** {@code why} is told to whoever knocked. */
        record Refused(String why) implements Admission {}
    }

    /** News of a firmware update, an upload or the charger's security, in its own words. */
    record Report(Topic topic, String status, @Nullable String details) {
        public enum Topic {
            FIRMWARE,
            LOG_UPLOAD,
            SECURITY
        }
    }
}
