package org.chargeby.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.chargeby.simulation.ProfileStack.Stored;
import org.jspecify.annotations.Nullable;

/** The part of a simulated charger that takes profiles and sets the current. Its firmware's lock guards it. */
final class Limiter {
    private static final Duration STARTING = Duration.ofSeconds(2);
    private static final Duration RESUMING = Duration.ofMinutes(3);

    private final Set<Quirk> quirks;
    private final int ratedAmps;
    private final int wattsPerAmp;
    private final ProfileStack profiles = new ProfileStack();
    private @Nullable Stored nextDefault;
    private @Nullable Instant startedAt;
    private @Nullable Instant resumedAt;
    private boolean overshooting;

    Limiter(Set<Quirk> quirks, int ratedAmps, int wattsPerAmp) {
        this.quirks = quirks;
        this.ratedAmps = ratedAmps;
        this.wattsPerAmp = wattsPerAmp;
        if (quirks.contains(Quirk.OLD_PROFILE)) {
            profiles.install(new Stored(7, 0, ProfileStack.DEFAULT, 2, false, new TreeMap<>(Map.of(0L, ratedAmps))));
        }
    }

    int rating() {
        return ratedAmps;
    }

    /** What is timed from an event, and not by the time of day, goes on as it was. */
    void clockJumped(Duration step) {
        profiles.shiftRelative(step.toSeconds());
        startedAt = startedAt == null ? null : startedAt.plus(step);
        resumedAt = resumedAt == null ? null : resumedAt.plus(step);
    }

    /** The limit by its profiles. */
    int amps(Instant time) {
        return profiles.amps(time.getEpochSecond(), ratedAmps);
    }

    /** The current that it really offers now. Time must not go back between calls. */
    int offer(Instant now) {
        int amps = amps(now);
        if (amps == 0) {
            resumedAt = null;
            overshooting = quirks.contains(Quirk.OVERSHOOTS_ON_RESUME);
            return 0;
        }
        resumedAt = Objects.requireNonNullElse(resumedAt, now);
        if (quirks.contains(Quirk.SLOW_TO_RESUME) && now.isBefore(resumedAt.plus(RESUMING))) {
            return 0;
        }
        return overshooting ? ratedAmps : amps;
    }

    /** Whether its quirks let it take a profile. */
    boolean takes(JsonNode profile, boolean forRunningTransaction, Instant now) {
        String purpose = profile.path("chargingProfilePurpose").asText();
        boolean transaction = purpose.equals(ProfileStack.TRANSACTION);
        boolean relative = profile.path("chargingProfileKind").asText().equals("Relative");
        JsonNode schedule = profile.path("chargingSchedule");
        return quirks.stream().noneMatch(quirk -> switch (quirk) {
            case REFUSES_PROFILES -> true;
            case NO_TX_PROFILE -> transaction;
            case NO_RELATIVE -> relative;
            case RELATIVE_ONLY -> !relative;
            case NO_CAP -> purpose.equals(ProfileStack.CAP);
            case CAP_ONLY -> !purpose.equals(ProfileStack.CAP);
            case NEEDS_TRANSACTION_ID -> transaction && forRunningTransaction && !profile.has("transactionId");
            case SLOW_TO_START -> transaction && startedAt != null && now.isBefore(startedAt.plus(STARTING));
            case LEVEL_ZERO_ONLY -> profile.path("stackLevel").asInt() > 0;
            case WATTS_ONLY, WATTS_UNDECLARED ->
                !schedule.path("chargingRateUnit").asText().equals("W");
            case ONE_PERIOD_UNDECLARED ->
                schedule.path("chargingSchedulePeriod").size() > 1;
            case STRICT_TIMES ->
                !relative && !schedule.path("startSchedule").asText().matches(".*:\\d\\d\\.\\d{3}Z");
            case WHOLE_AMPS -> schedule.findValues("limit").stream().anyMatch(limit -> limit.asDouble() % 1 != 0);
            default -> false;
        });
    }

    void install(JsonNode profile, int connector, Instant now) {
        Stored stored = Stored.of(profile, connector, wattsPerAmp, now);
        overshooting &= resumedAt == null;
        if (quirks.contains(Quirk.DEFAULT_ONLY_AT_START)
                && stored.purpose().equals(ProfileStack.DEFAULT)
                && startedAt != null) {
            nextDefault = stored;
        } else if (!quirks.contains(Quirk.IGNORES_PROFILES)
                && !(quirks.contains(Quirk.IGNORES_TX_PROFILE)
                        && stored.purpose().equals(ProfileStack.TRANSACTION))) {
            profiles.install(stored);
        }
    }

    boolean clear(JsonNode request) {
        return profiles.clear(request);
    }

    void begin(Instant now) {
        startedAt = now;
    }

    void end() {
        profiles.endTransaction();
        Optional.ofNullable(nextDefault).ifPresent(profiles::install);
        nextDefault = null;
        startedAt = null;
        resumedAt = null;
    }
}
