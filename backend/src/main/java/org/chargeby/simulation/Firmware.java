package org.chargeby.simulation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.chargeby.input.Json;
import org.jspecify.annotations.Nullable;

/** How a simulated charger answers the server's commands. */
public final class Firmware implements OcppClient.Answers {
    private static final String MAX_PERIODS = "ChargingScheduleMaxPeriods";
    private static final String MEASURANDS = "MeterValuesSampledData";
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration CLOCK_LAG = Duration.ofSeconds(20);
    private static final int LATE_EVERY = 10;
    private static final int MOST_MEASURANDS = 4;

    /** What it does with a profile. */
    public enum Manner {
        OBEYS,
        REFUSES,
        /** Applies it, and does not answer. */
        SILENT
    }

    private final Set<Quirk> quirks;
    private final Clock clock;
    private final Limiter limiter;
    private final Map<String, String> settings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> complaints = new ArrayList<>();
    private Manner manner = Manner.OBEYS;
    private String version = "1.0";
    private int transactionId;
    private int writes;
    private boolean measurandsSet;
    private Instant silentUntil = Instant.MIN;
    private @Nullable String lateAnswer;
    private boolean stopWanted;
    private boolean sampleWanted;
    private @Nullable String startWanted;

    Firmware(Set<Quirk> quirks, Clock clock, int ratedAmps, int wattsPerAmp) {
        this.quirks = Set.copyOf(quirks);
        this.clock = clock;
        limiter = new Limiter(this.quirks, ratedAmps, wattsPerAmp);
        settings.put("SupportedFeatureProfiles", "Core,SmartCharging");
        settings.put(MAX_PERIODS, has(Quirk.WEARS_FLASH) ? "16" : "24");
        settings.put("ChargingScheduleAllowedChargingRateUnit", has(Quirk.WATTS_ONLY) ? "power" : "Current");
        settings.put("ChargeProfileMaxStackLevel", has(Quirk.LEVEL_ZERO_ONLY) ? "0" : "2");
        settings.put("MeterValueSampleInterval", "300");
        settings.put(MEASURANDS, "Energy.Active.Import.Register");
        if (has(Quirk.SLOPPY_CONFIGURATION)) {
            settings.put("WifiPassword", "not-for-the-log");
        }
    }

    public boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }

    public synchronized void set(String key, String value) {
        settings.put(key, value);
    }

    public synchronized String get(String key) {
        return settings.getOrDefault(key, "");
    }

    public synchronized void behave(Manner changed) {
        manner = changed;
    }

    /** Takes effect at its next boot. */
    public synchronized void update(String newVersion) {
        version = newVersion;
    }

    /** The limit at any time, were no further command to come. */
    public synchronized int amps(Instant time) {
        return limiter.amps(ownTime(time));
    }

    /** How many profiles it has taken. */
    public synchronized int writes() {
        return writes;
    }

    /** What the server has done that a charger with these quirks could not have stood. */
    public synchronized List<String> complaints() {
        return List.copyOf(complaints);
    }

    /** The card of a remote start that has yet to be acted on. */
    public synchronized Optional<String> startWanted() {
        return Optional.ofNullable(startWanted);
    }

    synchronized int offer(Instant now) {
        return limiter.offer(ownTime(now));
    }

    synchronized String version() {
        return version;
    }

    Instant ownTime(Instant time) {
        return has(Quirk.CLOCK_BEHIND) ? time.minus(CLOCK_LAG) : time;
    }

    /** Whether it has left a command unanswered that had not timed out by then. */
    synchronized boolean owesAnswer(Instant time) {
        return time.isBefore(silentUntil);
    }

    /** Whether a reading has been asked for since this was last called. */
    synchronized boolean takeSampleWanted() {
        boolean wanted = sampleWanted;
        sampleWanted = false;
        return wanted;
    }

    synchronized boolean stopWanted() {
        return stopWanted;
    }

    /** {@code id} is negative while the server has not given one. */
    synchronized void begin(int id) {
        if (transactionId == 0) {
            limiter.begin(ownTime(clock.instant()));
        }
        transactionId = id;
        startWanted = null;
    }

    synchronized void end() {
        transactionId = 0;
        stopWanted = false;
        limiter.end();
    }

    @Override
    public synchronized List<String> to(OcppClient.Call call) {
        complainIf(call.early(), Quirk.NEEDS_FIRST_WORD, call.action() + " came before any answer");
        List<String> frames = new ArrayList<>(Stream.ofNullable(lateAnswer).toList());
        lateAnswer = null;
        silentUntil = Instant.MIN;
        ObjectNode payload = answer(call.action(), call.payload());
        String frame = has(Quirk.ODD_ERRORS) && payload.path("status").asText().matches("Rejected|NotSupported|Unknown")
                ? Json.write(List.of(4, call.id(), "FormatViolation", ""))
                : call.result(payload);
        boolean profile = call.action().equals("SetChargingProfile");
        if (has(Quirk.BROKEN_JSON) && call.action().equals("GetConfiguration")) {
            frames.add(frame.substring(0, frame.length() - 2));
        } else if (profile && has(Quirk.LATE_ANSWERS) && writes % LATE_EVERY == 0) {
            lateAnswer = frame;
        } else if (!profile || manner != Manner.SILENT) {
            frames.add(frame);
            return frames;
        }
        silentUntil = clock.instant().plus(CALL_TIMEOUT);
        return frames;
    }

    private ObjectNode answer(String action, JsonNode request) {
        if (action.equals("GetConfiguration")) {
            return configuration();
        }
        return Json.object()
                .put(
                        "status",
                        switch (action) {
                            case "ChangeConfiguration" ->
                                change(
                                        request.path("key").asText(),
                                        request.path("value").asText());
                            case "ClearChargingProfile" -> limiter.clear(request) ? "Accepted" : "Unknown";
                            case "GetCompositeSchedule" -> status(has(Quirk.EMPTY_COMPOSITE_SCHEDULE));
                            case "RemoteStartTransaction" -> status(start(request));
                            case "RemoteStopTransaction" -> status(stop(request));
                            case "SetChargingProfile" -> status(install(request.path("csChargingProfiles"), true));
                            case "TriggerMessage" -> trigger(request);
                            default -> "NotSupported";
                        });
    }

    private ObjectNode configuration() {
        ObjectNode answer = Json.object();
        ArrayNode keys = answer.putArray("configurationKey");
        boolean sloppy = has(Quirk.SLOPPY_CONFIGURATION);
        settings.forEach((key, value) -> keys.addObject()
                .put("key", sloppy ? key.toLowerCase(Locale.ROOT) : key)
                .put("value", sloppy ? " \"" + value + "\"" : value)
                .put("readonly", false));
        return answer;
    }

    private String change(String key, String value) {
        if (key.equals(MEASURANDS)) {
            complainIf(
                    measurandsSet || value.split(",", -1).length > MOST_MEASURANDS,
                    Quirk.FRAGILE_METERING,
                    "it was asked for " + value);
            measurandsSet = true;
        }
        return settings.replace(key, value) == null ? "NotSupported" : "Accepted";
    }

    private boolean install(JsonNode profile, boolean forRunningTransaction) {
        Instant now = ownTime(clock.instant());
        boolean accepted = manner != Manner.REFUSES
                && profile.path("transactionId").asInt(transactionId) == transactionId
                && profile.at("/chargingSchedule/chargingSchedulePeriod").size()
                        <= Integer.parseInt(requireNonNull(settings.get(MAX_PERIODS)))
                && limiter.takes(profile, forRunningTransaction, now);
        if (accepted) {
            limiter.install(profile, now);
            writes++;
        }
        return accepted;
    }

    private String trigger(JsonNode request) {
        boolean sample = request.path("requestedMessage").asText().equals("MeterValues") && !has(Quirk.NO_TRIGGERS);
        sampleWanted |= sample;
        return sample ? "Accepted" : "NotImplemented";
    }

    private boolean start(JsonNode request) {
        boolean accepted = transactionId == 0
                && (!request.has("chargingProfile") || install(request.get("chargingProfile"), false))
                && !(has(Quirk.ZERO_BLOCKS_REMOTE_START) && amps(clock.instant()) == 0);
        startWanted = accepted ? request.path("idTag").asText() : null;
        return accepted;
    }

    private boolean stop(JsonNode request) {
        complainIf(true, Quirk.STUCK_AFTER_REMOTE_STOP, "it was stopped remotely");
        boolean known = request.path("transactionId").asInt() == transactionId;
        stopWanted |= known;
        return known;
    }

    private void complainIf(boolean happened, Quirk quirk, String complaint) {
        if (happened && has(quirk)) {
            complaints.add(complaint);
        }
    }

    private static String status(boolean accepted) {
        return accepted ? "Accepted" : "Rejected";
    }
}
