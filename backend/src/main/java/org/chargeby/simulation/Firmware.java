package org.chargeby.simulation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** How a simulated charger answers the server's commands, and the limit that results. */
public final class Firmware implements OcppClient.Answers {
    private static final String MAX_PERIODS = "ChargingScheduleMaxPeriods";
    private static final String UNITS = "ChargingScheduleAllowedChargingRateUnit";

    /** What it does with a profile. */
    public enum Manner {
        OBEYS,
        REFUSES,
        /** Applies it, and does not answer. */
        SILENT
    }

    private final int ratedAmps;
    private final int wattsPerAmp;
    private final ProfileStack profiles = new ProfileStack();
    private final Map<String, String> settings = new TreeMap<>(Map.of(
            MAX_PERIODS,
            "24",
            UNITS,
            "Current",
            "ChargeProfileMaxStackLevel",
            "2",
            "MeterValueSampleInterval",
            "300",
            "MeterValuesSampledData",
            "Energy.Active.Import.Register"));
    private Manner manner = Manner.OBEYS;
    private int transactionId;
    private int writes;
    private boolean owesAnswer;
    private boolean stopWanted;
    private @Nullable String startWanted;

    Firmware(int ratedAmps, int wattsPerAmp) {
        this.ratedAmps = ratedAmps;
        this.wattsPerAmp = wattsPerAmp;
    }

    public synchronized void set(String key, String value) {
        settings.put(key, value);
    }

    public synchronized void behave(Manner changed) {
        manner = changed;
    }

    /** The limit at any time, were no further command to come. */
    public synchronized int amps(Instant time) {
        return profiles.amps(time.getEpochSecond(), ratedAmps);
    }

    /** How many profiles it has taken. */
    public synchronized int writes() {
        return writes;
    }

    /** The card of a remote start that has yet to be acted on. */
    public synchronized Optional<String> startWanted() {
        return Optional.ofNullable(startWanted);
    }

    /** Whether it has left the last command unanswered. */
    synchronized boolean owesAnswer() {
        return owesAnswer;
    }

    synchronized boolean stopWanted() {
        return stopWanted;
    }

    synchronized int transactionId() {
        return transactionId;
    }

    synchronized void begin(int id) {
        transactionId = id;
        startWanted = null;
    }

    synchronized void end() {
        transactionId = 0;
        stopWanted = false;
        profiles.endTransaction();
    }

    @Override
    public synchronized Optional<Object> to(String action, JsonNode request) {
        if (action.equals("GetConfiguration")) {
            return Optional.of(Map.of(
                    "configurationKey",
                    settings.entrySet().stream()
                            .map(setting ->
                                    Map.of("key", setting.getKey(), "value", setting.getValue(), "readonly", false))
                            .toList()));
        }
        String status = switch (action) {
            case "ChangeConfiguration" ->
                settings.replace(
                                        request.path("key").asText(),
                                        request.path("value").asText())
                                == null
                        ? "NotSupported"
                        : "Accepted";
            case "ClearChargingProfile" -> profiles.clear(request) ? "Accepted" : "Unknown";
            case "RemoteStartTransaction" -> status(start(request));
            case "RemoteStopTransaction" -> status(stop(request));
            case "SetChargingProfile" -> status(install(request.path("csChargingProfiles")));
            default -> "NotSupported";
        };
        owesAnswer = manner == Manner.SILENT && action.equals("SetChargingProfile");
        return owesAnswer ? Optional.empty() : Optional.of(Map.of("status", status));
    }

    private boolean install(JsonNode profile) {
        JsonNode schedule = profile.path("chargingSchedule");
        String unit = schedule.path("chargingRateUnit").asText().equals("A") ? "Current" : "Power";
        boolean accepted = manner != Manner.REFUSES
                && profile.path("transactionId").asInt(transactionId) == transactionId
                && requireNonNull(settings.get(UNITS)).contains(unit)
                && schedule.path("chargingSchedulePeriod").size()
                        <= Integer.parseInt(requireNonNull(settings.get(MAX_PERIODS)));
        if (accepted) {
            profiles.install(profile, wattsPerAmp);
            writes++;
        }
        return accepted;
    }

    private boolean start(JsonNode request) {
        boolean accepted =
                transactionId == 0 && (!request.has("chargingProfile") || install(request.get("chargingProfile")));
        startWanted = accepted ? request.path("idTag").asText() : null;
        return accepted;
    }

    private boolean stop(JsonNode request) {
        boolean known = request.path("transactionId").asInt() == transactionId;
        stopWanted |= known;
        return known;
    }

    private static String status(boolean accepted) {
        return accepted ? "Accepted" : "Rejected";
    }
}
