package org.chargeby.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;
import org.chargeby.input.Json;
import org.jspecify.annotations.Nullable;

/** How a simulated charger answers the server's commands. */
public final class Firmware implements OcppClient.Answers {
    private static final Set<String> TRIGGERS = Set.of("Heartbeat", "MeterValues", "StatusNotification");
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration CLOCK_LAG = Duration.ofSeconds(20);
    private static final int LATE_EVERY = 10;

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
    private final Configuration configuration;
    private final List<String> complaints = new ArrayList<>();
    private final Set<Flaw> flaws = EnumSet.noneOf(Flaw.class);
    private final Queue<String> triggered = new ArrayDeque<>();
    private Duration clockError = Duration.ZERO;
    private @Nullable Instant withoutClockSince;
    private int forcedAmps;
    private boolean refusesStarts;
    private boolean strayResult;
    private Manner manner = Manner.OBEYS;
    private String version = "1.0";
    private int transactionId;
    private int writes;
    private Instant silentUntil = Instant.MIN;
    private @Nullable String lateAnswer;
    private boolean stopWanted;
    private @Nullable String startWanted;

    Firmware(Set<Quirk> quirks, Clock clock, int ratedAmps, int wattsPerAmp) {
        this.quirks = Set.copyOf(quirks);
        this.clock = clock;
        limiter = new Limiter(this.quirks, ratedAmps, wattsPerAmp);
        configuration = new Configuration(this.quirks);
    }

    public boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }

    public synchronized boolean has(Flaw flaw) {
        return flaws.contains(flaw);
    }

    public synchronized void develop(Flaw... developed) {
        flaws.addAll(List.of(developed));
    }

    public synchronized void mend(Flaw flaw) {
        flaws.remove(flaw);
    }

    /**
     * Puts its clock ahead by this much, or behind, and no answer of the server's sets it right. Its stamps and its
     * absolute profiles both go by that clock.
     */
    public synchronized void setClockError(Duration error) {
        limiter.clockJumped(error.minus(clockError));
        clockError = error;
    }

    /** Has it offer this current whatever its rating and its profiles say, or with 0 obey them again. */
    public synchronized void forceAmps(int amps) {
        forcedAmps = amps;
    }

    /** False from a boot without a clock until that boot has been answered. */
    public synchronized boolean hasClock() {
        return withoutClockSince == null;
    }

    public synchronized void set(String key, String value) {
        configuration.set(key, value);
    }

    public synchronized String get(String key) {
        return configuration.get(key);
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
        return hasClock() ? limiter.amps(ownTime(time)) : limiter.rating();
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
        if (forcedAmps > 0) {
            return forcedAmps;
        }
        return hasClock() ? limiter.offer(ownTime(now)) : limiter.rating();
    }

    synchronized String version() {
        return version;
    }

    synchronized Instant ownTime(Instant time) {
        if (withoutClockSince != null) {
            return Instant.EPOCH.plus(Duration.between(withoutClockSince, time));
        }
        return (has(Quirk.CLOCK_BEHIND) ? time.minus(CLOCK_LAG) : time).plus(clockError);
    }

    /** Loses what a power cut takes from it. */
    synchronized void reboot(boolean withClock) {
        withoutClockSince = withClock ? null : clock.instant();
        triggered.clear();
        startWanted = null;
        stopWanted = false;
        lateAnswer = null;
        if (has(Flaw.FACTORY_SETTINGS_AFTER_BOOT)) {
            configuration.resetMetering();
        }
        if (has(Flaw.LOSES_ALL_PROFILES_AT_BOOT)) {
            limiter.clear(Json.object());
        } else if (has(Flaw.LOSES_TX_PROFILE_AT_BOOT)) {
            limiter.clear(Json.object().put("chargingProfilePurpose", ProfileStack.TRANSACTION));
        }
    }

    synchronized void learnTime() {
        withoutClockSince = null;
    }

    /** A charger that keeps its settings reports in full at every turn, so that a test need not set it up first. */
    synchronized Duration leastTimeBetweenReadings() {
        return has(Flaw.FACTORY_SETTINGS_AFTER_BOOT) ? configuration.sampleInterval() : Duration.ZERO;
    }

    synchronized boolean reportsRegisterAlone() {
        return has(Flaw.FACTORY_SETTINGS_AFTER_BOOT) && configuration.samplesRegisterAlone();
    }

    synchronized void refuseStarts(boolean refuses) {
        refusesStarts = refuses;
    }

    /** Whether a result that answers no call has come since this was last called. */
    synchronized boolean takeStrayResult() {
        boolean came = strayResult;
        strayResult = false;
        return came;
    }

    /** Whether it has left a command unanswered that had not timed out by then. */
    synchronized boolean owesAnswer(Instant time) {
        return time.isBefore(silentUntil);
    }

    /** The next message that the server has asked for. */
    synchronized Optional<String> takeTrigger() {
        return Optional.ofNullable(triggered.poll());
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
    public synchronized void strayResult() {
        strayResult = true;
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
            return configuration.report();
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
                            case "SetChargingProfile" -> status(install(request, "csChargingProfiles", true));
                            case "TriggerMessage" -> trigger(request);
                            default -> "NotSupported";
                        });
    }

    private String change(String key, String value) {
        complainIf(configuration.strainsMetering(key, value), Quirk.FRAGILE_METERING, "it was asked for " + value);
        return configuration.change(key, value);
    }

    private boolean install(JsonNode request, String field, boolean forRunningTransaction) {
        JsonNode profile = request.path(field);
        Instant now = ownTime(clock.instant());
        boolean accepted = manner != Manner.REFUSES
                && profile.path("transactionId").asInt(transactionId) == transactionId
                && profile.at("/chargingSchedule/chargingSchedulePeriod").size() <= configuration.maxPeriods()
                && limiter.takes(profile, forRunningTransaction, now);
        if (accepted) {
            limiter.install(profile, request.path("connectorId").asInt(1), now);
            writes++;
        }
        return accepted;
    }

    private String trigger(JsonNode request) {
        String message = request.path("requestedMessage").asText();
        if (!TRIGGERS.contains(message) || has(Quirk.NO_TRIGGERS)) {
            return "NotImplemented";
        }
        if (!triggered.contains(message)) {
            triggered.add(message);
        }
        return "Accepted";
    }

    private boolean start(JsonNode request) {
        String idTag = request.path("idTag").asText();
        boolean accepted = transactionId == 0
                && !refusesStarts
                && (!has(Flaw.HEXADECIMAL_TAGS_ONLY) || idTag.matches("\\p{XDigit}+"))
                && (!request.has("chargingProfile") || install(request, "chargingProfile", false))
                && !(has(Quirk.ZERO_BLOCKS_REMOTE_START) && amps(clock.instant()) == 0);
        startWanted = accepted ? idTag : null;
        return accepted;
    }

    private boolean stop(JsonNode request) {
        complainIf(true, Quirk.STUCK_AFTER_REMOTE_STOP, "it was stopped remotely");
        boolean known = transactionId != 0 && request.path("transactionId").asInt() == transactionId;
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
