package org.chargeby.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A charger's profiles and the limit that they come to, by the specification's rules. */
final class ProfileStack {
    static final String TRANSACTION = "TxProfile";
    static final String DEFAULT = "TxDefaultProfile";
    static final String CAP = "ChargePointMaxProfile";

    /** {@code amps} is by the second of the epoch from which it holds. */
    record Stored(
            int id, int connector, String purpose, int level, boolean relative, NavigableMap<Long, Integer> amps) {
        /** A relative schedule counts from {@code now}. */
        static Stored of(JsonNode profile, int connector, int wattsPerAmp, Instant now) {
            JsonNode schedule = profile.path("chargingSchedule");
            long start = (schedule.has("startSchedule")
                            ? Instant.parse(schedule.get("startSchedule").asText())
                            : now)
                    .getEpochSecond();
            int divisor = schedule.path("chargingRateUnit").asText().equals("W") ? wattsPerAmp : 1;
            NavigableMap<Long, Integer> amps = new TreeMap<>();
            schedule.path("chargingSchedulePeriod")
                    .forEach(period -> amps.put(
                            start + period.path("startPeriod").asLong(),
                            period.path("limit").asInt() / divisor));
            return new Stored(
                    profile.path("chargingProfileId").asInt(),
                    connector,
                    profile.path("chargingProfilePurpose").asText(),
                    profile.path("stackLevel").asInt(),
                    !schedule.has("startSchedule"),
                    amps);
        }

        Stored shifted(long seconds) {
            NavigableMap<Long, Integer> moved = new TreeMap<>();
            amps.forEach((second, limit) -> moved.put(second + seconds, limit));
            return new Stored(id, connector, purpose, level, relative, moved);
        }

        /** Negative before the schedule's start. */
        int at(long second) {
            Map.Entry<Long, Integer> period = amps.floorEntry(second);
            return period == null ? -1 : period.getValue();
        }
    }

    private final List<Stored> profiles = new ArrayList<>();

    void install(Stored stored) {
        profiles.removeIf(
                old -> old.id == stored.id || (old.purpose.equals(stored.purpose) && old.level == stored.level));
        profiles.add(stored);
        profiles.sort(Comparator.comparingInt(Stored::level).reversed());
    }

    /** Removes the profiles that match a ClearChargingProfile request, and says whether there were any. */
    boolean clear(JsonNode request) {
        return profiles.removeIf(profile -> request.path("id").asInt(profile.id) == profile.id
                && request.path("connectorId").asInt(profile.connector) == profile.connector
                && request.path("stackLevel").asInt(profile.level) == profile.level
                && request.path("chargingProfilePurpose")
                        .asText(profile.purpose)
                        .equals(profile.purpose));
    }

    void shiftRelative(long seconds) {
        profiles.replaceAll(profile -> profile.relative ? profile.shifted(seconds) : profile);
    }

    void endTransaction() {
        profiles.removeIf(profile -> profile.purpose.equals(TRANSACTION));
    }

    /** Where no profile applies, the charger is unlimited. */
    int amps(long second, int rating) {
        int limit = limit(TRANSACTION, second, limit(DEFAULT, second, rating));
        return Math.min(rating, Math.min(limit, limit(CAP, second, rating)));
    }

    private int limit(String purpose, long second, int otherwise) {
        for (Stored profile : profiles) {
            int amps = profile.purpose.equals(purpose) ? profile.at(second) : -1;
            if (amps >= 0) {
                return amps;
            }
        }
        return otherwise;
    }
}
