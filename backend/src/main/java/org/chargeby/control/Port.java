package org.chargeby.control;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.chargeby.control.Wiring.Draw;
import org.chargeby.control.Wiring.Thrift;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.ProfileRow;
import org.chargeby.ocpp.ChargerLink;
import org.jspecify.annotations.Nullable;

/** A connector, with the profiles that it should have and those that it may have. */
public final class Port {
    /** One refusal is tried again at once. After this many, or one timeout, the charger counts as silent. */
    static final int SILENT_AFTER = 2;

    private static final int MOST_PERIODS = 24;

    /** The rest of a day's budget of writes is kept for reductions and for new sessions. */
    private static final double FREELY_SPENT = 0.6;

    /** What a day's sessions need at the least, which is more than that share of a small budget. */
    private static final int LEAST_KEPT = 22;

    private final ChargerRow charger;
    private final ConnectorRow connector;
    private final Feeds feeds;
    private final int voltage;
    private final Instant now;
    private final ProfileRow idle;
    private final @Nullable ProfileRow running;
    private final Map<Integer, Integer> weights;
    private int strayAmps;

    Port(
            ChargerRow charger,
            ConnectorRow connector,
            Feeds feeds,
            int voltage,
            Instant now,
            ProfileRow idle,
            @Nullable ProfileRow running) {
        this.charger = charger;
        this.connector = connector;
        this.feeds = feeds;
        this.voltage = voltage;
        this.now = now;
        this.idle = idle;
        this.running = running;
        feeds.connect(charger, connector);
        weights = feeds.weights(charger, connector, Feeds.ALL_PHASES);
    }

    /** A new row for a connector's default, or for a session on it. */
    public static ProfileRow newProfile(long connectorId, @Nullable Long sessionId) {
        ProfileRow row = new ProfileRow();
        row.connectorId = connectorId;
        row.sessionId = sessionId;
        new Schedules(row).setBooked(Steps.ZERO);
        return row;
    }

    public ChargerRow charger() {
        return charger;
    }

    public ConnectorRow connector() {
        return connector;
    }

    public Health health() {
        return new Health(charger, connector, now);
    }

    Instant now() {
        return now;
    }

    /** What it reports while no session is on it. */
    int strayAmps() {
        return strayAmps;
    }

    void countStray(int amps) {
        strayAmps = amps;
    }

    /** Its rating, or what it has been seen to draw above that. */
    int mostAmps() {
        return Math.max(connector.maxCurrentA, Objects.requireNonNullElse(connector.overdrawA, 0));
    }

    ProfileRow idle() {
        return idle;
    }

    /** The running session's profile. */
    public Optional<ProfileRow> running() {
        return Optional.ofNullable(running);
    }

    Stream<ProfileRow> rows() {
        return Stream.concat(Stream.of(idle), running().stream());
    }

    /** What a car can get for each amp. */
    public int wattsPerAmp() {
        return connector.dcPowerW == null
                ? voltage * connector.phases
                : (int) (connector.dcPowerW / connector.maxCurrentA);
    }

    /** What it takes from the site at its full rating. */
    long drawnWatts() {
        return (long) connector.maxCurrentA * voltage * connector.phases;
    }

    public Wiring wiring() {
        int share = shareAmps();
        List<Draw> draws = weights(Objects.requireNonNullElse(running, idle)).entrySet().stream()
                .map(weight -> new Draw(
                        weight.getKey(),
                        weight.getValue(),
                        (long) share * requireNonNull(weights.get(weight.getKey()))))
                .toList();
        // What its circuits could never carry is no part of the power that a car is promised.
        long most = draws.stream()
                .filter(draw -> draw.feed() != Feeds.TOTAL)
                .mapToLong(draw -> feeds.limits().get(draw.feed()).from(now).highest() / draw.wattsPerAmp())
                .reduce(connector.maxCurrentA, Math::min);
        return new Wiring(
                wattsPerAmp(),
                minAmps(),
                (int) Math.max(connector.minCurrentA, most),
                share,
                maxPeriods(),
                thrift(),
                draws,
                Pauses.arePossible(charger, connector));
    }

    /** Whether a profile sent now can be expected to take effect. */
    public boolean isSteerable() {
        if (isUncontrolled()) {
            return false;
        }
        return running == null
                ? answers(idle) && rung(idle) != Rung.UNCONTROLLED
                : answers(running) && (answers(idle) || running.confirmed != null);
    }

    public boolean isUncontrolled() {
        return Rung.ofSessions(charger) == Rung.UNCONTROLLED;
    }

    /** Why the charger did not take the last profile, while that is so. */
    public Optional<String> failure() {
        return rows().filter(row -> row.failures >= SILENT_AFTER).findFirst().map(row -> row.lastFailure);
    }

    /** Why nothing can be guaranteed on it just now, as the end of a sentence about the charger. */
    public Optional<String> obstacle() {
        if (!charger.online) {
            return Optional.of("is offline");
        }
        if (health().isOutOfOrder()) {
            return Optional.of("is out of order");
        }
        if (running != null && running.inDoubt && health().showsCarSinceBoot()) {
            return Optional.of("shows no transaction");
        }
        if (charger.mute) {
            return Optional.of("is connected but says nothing");
        }
        if (health().keepsDropping()) {
            return Optional.of("keeps losing its connection");
        }
        if (isUncontrolled()) {
            return Optional.of("cannot be steered");
        }
        if (charger.suspect) {
            return Optional.of("has drawn more than its limit");
        }
        if (!isSteerable() || (rung(idle) == Rung.UNCONTROLLED && charger.periodsTaken == 0)) {
            return Optional.of("is not taking its limits");
        }
        return thrift() == Thrift.SPENT
                ? Optional.of("has had all the profiles that it may have today")
                : Optional.empty();
    }

    /** The shape of its sessions' profiles, in plain words. */
    public String steering() {
        Rung rung = Rung.ofSessions(charger);
        return rung.describe(isInWatts(rung));
    }

    /** Whether it has yet to confirm a profile, or to be sent a lower one. */
    public boolean isUnsettled() {
        ProfileRow row = Objects.requireNonNullElse(running, idle);
        Schedules schedules = new Schedules(row);
        return row.unconfirmed != null
                || schedules.possible().isEverAbove(schedules.desired().orElse(Steps.ZERO), now);
    }

    /** What has become of the profile that it should have. */
    public ChargerLink.Answer lastAnswer() {
        ProfileRow row = Objects.requireNonNullElse(running, idle);
        if (row.lastFailure != null || isUncontrolled()) {
            return new ChargerLink.Answer(
                    ChargerLink.Answer.Kind.REFUSED,
                    Objects.requireNonNullElse(row.lastFailure, "Uncontrolled"),
                    Map.of());
        }
        return charger.online && !isUnsettled() ? ChargerLink.Answer.ACCEPTED : ChargerLink.Answer.NONE;
    }

    /** The limit that the charger has confirmed, with its recent past. */
    public Steps inForce() {
        return running()
                .flatMap(row -> new Schedules(row).history())
                .or(() -> new Schedules(idle).confirmed())
                .filter(amps -> !isUncontrolled())
                .orElseGet(() -> Steps.constant(connector.maxCurrentA));
    }

    /** Forgets what was in force before the given time. */
    public void forget(Instant before) {
        running()
                .map(Schedules::new)
                .ifPresent(own -> own.history().ifPresent(amps -> own.setHistory(amps.from(before))));
    }

    /** Hands what the charger may keep of the session's profile over to the default, before the session's row goes. */
    public void endSession() {
        running()
                .filter(row -> rung(row).outlivesSession())
                .flatMap(row -> new Schedules(row).unconfirmed())
                .ifPresent(new Schedules(idle)::addUnconfirmed);
    }

    Rung rung(ProfileRow row) {
        return row.sessionId == null && !isUncontrolled() ? Rung.ofDefaults(charger) : Rung.ofSessions(charger);
    }

    /** Amps on a DC connector are the battery's, and say nothing of what it draws from the site. */
    boolean isInWatts(Rung rung) {
        return connector.dcPowerW != null || charger.limitsInWatts != rung.isInOtherUnit();
    }

    int minAmps() {
        if (charger.overshoots >= Obedience.HABIT) {
            return connector.maxCurrentA;
        }
        // The minimum is what the car is to get, and a DC connector loses part of what it draws.
        double amps = (double) connector.minCurrentA * voltage * connector.phases / wattsPerAmp();
        return Math.min(connector.maxCurrentA, (int) Math.ceil(amps));
    }

    /** Nothing says which clock a charger whose times are wrong runs its profiles by. One period holds by any. */
    int maxPeriods() {
        return Rung.ofSessions(charger).isRelative() || health().hasWrongClock()
                ? 1
                : Math.min(
                        MOST_PERIODS,
                        Objects.requireNonNullElse(charger.maxPeriods, ChargerLink.Abilities.USUAL.maxPeriods()));
    }

    /** Whether our clock has just been set, so that only a steady limit means the same to both. */
    boolean isOutOfStep() {
        return charger.clockDoubtUntil != null && charger.clockDoubtUntil.isAfter(now);
    }

    /** Whether it has to be counted at its full rating, whatever it is sent. */
    boolean isUnlimited() {
        return charger.suspect || rung(idle) == Rung.UNCONTROLLED;
    }

    /** A charger that answers is planned for as if it had its default; the writer waits until it really has. */
    int shareAmps() {
        boolean expected = answers(idle) && idle.lastFailure == null && !isUnlimited();
        return (int) new Schedules(idle)
                .desired()
                .filter(amps -> expected)
                .orElseGet(new Claims(this)::byDefault)
                .from(now)
                .highest();
    }

    /**
     * The watts that each amp of a profile takes from each feed. Only a session's own can count on its car's phases.
     */
    Map<Integer, Integer> weights(ProfileRow row) {
        return row.carPhases == null || rung(row).outlivesSession()
                ? weights
                : feeds.weights(charger, connector, row.carPhases);
    }

    void countWrite() {
        charger.writes = writesToday(charger, now) + 1;
        charger.writesDay = LocalDate.ofInstant(now, ZoneOffset.UTC);
    }

    /** Days are counted in UTC. */
    public static int writesToday(ChargerRow charger, Instant now) {
        return LocalDate.ofInstant(now, ZoneOffset.UTC).equals(charger.writesDay) ? charger.writes : 0;
    }

    private Thrift thrift() {
        int writes = writesToday(charger, now);
        if (writes >= charger.dailyWrites) {
            return Thrift.SPENT;
        }
        return writes >= Math.min(FREELY_SPENT * charger.dailyWrites, charger.dailyWrites - LEAST_KEPT)
                ? Thrift.SHORT
                : Thrift.PLENTY;
    }

    private boolean answers(ProfileRow row) {
        return charger.online && row.failures < SILENT_AFTER;
    }
}
