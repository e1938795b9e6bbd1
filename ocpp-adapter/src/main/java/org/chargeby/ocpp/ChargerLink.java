package org.chargeby.ocpp;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One charger's socket. Commands go out one at a time, profiles before all others. */
public interface ChargerLink extends ChargerCommands {
    String chargerId();

    /** Asks what the charger can do. Where it does not say, the answer is what most manage; if it is silent, empty. */
    CompletableFuture<Optional<Abilities>> abilities();

    /** Asks for the energy, power and current of running transactions at this interval. */
    CompletableFuture<Answer> sampleEvery(Duration interval);

    /** Completes with {@link Answer#UNSENT} if its turn has not come by {@code sendBy}. */
    CompletableFuture<Answer> setProfile(Profile profile, Instant sendBy);

    /** Clears every profile but those that {@link #setProfile} has set for the {@code kept} purposes. */
    CompletableFuture<Answer> clearOtherProfiles(int maxStackLevel, Set<Profile.Purpose> kept);

    boolean isOpen();

    /** Clears the profile of whatever transaction runs on a connector. It is accepted too if there was none. */
    default CompletableFuture<Answer> clearTransactionProfile(int connector) {
        return CompletableFuture.completedFuture(Answer.NONE);
    }

    /** Reads the settings that {@link #sampleEvery} makes, and changes only those that it finds otherwise. */
    default CompletableFuture<Answer> checkSettings(Duration sampleInterval) {
        return sampleEvery(sampleInterval);
    }

    /**
     * When the charger last made a call of its own on this socket, or else opened it. Pings and answers do not count.
     */
    default Optional<Instant> lastCall() {
        return Optional.empty();
    }

    /** Sends an answer to no call. That frees firmware which still waits for one that a dead socket swallowed. */
    default void sendStrayAnswer() {}

    /**
     * What a charger said to a command.
     *
     * @param status its own word, or its error code
     * @param details whatever else it said, as maps, lists, text and numbers
     */
    record Answer(Kind kind, String status, Map<String, Object> details) {
        public static final Answer NONE = new Answer(Kind.NONE, "No answer", Map.of());
        public static final Answer UNSENT = new Answer(Kind.NONE, "Not sent in time", Map.of());
        public static final Answer ACCEPTED = new Answer(Kind.ACCEPTED, "Accepted", Map.of());

        public enum Kind {
            ACCEPTED,
            REFUSED,
            /** The command may or may not have taken effect. */
            NONE
        }

        public boolean isAccepted() {
            return kind == Kind.ACCEPTED;
        }
    }

    /** Secret values are left out. */
    record Setting(String key, @Nullable String value, boolean readOnly) {}

    record Configuration(Answer answer, List<Setting> settings) {}

    /**
     * What a charger says that it can do.
     *
     * @param features the feature profiles that it lists, as it lists them
     * @param maxCards how many cards it can hold for use offline, which is 0 if it has no such list
     */
    record Abilities(
            boolean wattsOnly,
            int maxPeriods,
            int maxStackLevel,
            String features,
            int maxCards,
            int maxCardsAtOnce,
            boolean showsPrices) {
        /** What most chargers manage. */
        public static final Abilities USUAL = new Abilities(false, 16, 0, "", 0, 20, false);
    }
}
