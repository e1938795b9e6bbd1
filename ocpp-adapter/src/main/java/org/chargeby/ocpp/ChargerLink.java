package org.chargeby.ocpp;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One charger's socket. Commands go out one at a time, in order. Each completes with the charger's answer, or with
 * {@link Answer#NONE} after a timeout or a lost connection, and none completes exceptionally.
 */
public interface ChargerLink {
    String chargerId();

    /** Reads the given settings, or all if none is named. */
    CompletableFuture<Configuration> configuration(List<String> keys);

    CompletableFuture<Answer> configure(String key, String value);

    /** Asks what profiles the charger can hold. Where it does not say, the answer is what most chargers manage. */
    CompletableFuture<Optional<Abilities>> abilities();

    /** Asks for the energy and power of running transactions at this interval. */
    CompletableFuture<Answer> sampleEvery(Duration interval);

    CompletableFuture<Answer> setProfile(Profile profile);

    /** Clears the profiles that could outrank or cap those of {@link #setProfile}, and leaves those in force. */
    CompletableFuture<Answer> clearOtherProfiles(int maxStackLevel);

    /** Starts a transaction, which follows {@code profile} from its first moment if there is one. */
    CompletableFuture<Answer> start(int connector, String idTag, @Nullable Profile profile);

    CompletableFuture<Answer> stop(int transactionId);

    boolean isOpen();

    void close();

    /** {@code status} is the charger's own word, or its error code. */
    record Answer(Kind kind, String status) {
        public static final Answer NONE = new Answer(Kind.NONE, "No answer");

        public enum Kind {
            ACCEPTED,
            REFUSED,
            /** The command may or may not have taken effect. */
            NONE
        }
    }

    /** Secret values are left out. */
    record Setting(String key, @Nullable String value, boolean readOnly) {}

    record Configuration(Answer answer, List<Setting> settings) {}

    record Abilities(boolean wattsOnly, int maxPeriods, int maxStackLevel) {
        /** What most chargers manage. */
        public static final Abilities USUAL = new Abilities(false, 16, 0);
    }
}
