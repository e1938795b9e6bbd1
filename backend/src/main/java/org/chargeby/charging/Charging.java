package org.chargeby.charging;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executor;
import org.chargeby.charging.cluster.ChangeFeed;
import org.chargeby.charging.cluster.Cluster;
import org.chargeby.charging.cluster.Presence;
import org.chargeby.charging.cluster.Relay;
import org.chargeby.charging.cluster.Watchers;
import org.chargeby.charging.intake.ChargerClocks;
import org.chargeby.charging.intake.Reception;
import org.chargeby.charging.intake.SampleWriter;
import org.chargeby.charging.planning.Planning;
import org.chargeby.charging.rounds.ClockStep;
import org.chargeby.charging.rounds.Displays;
import org.chargeby.charging.rounds.RoundScheduler;
import org.chargeby.charging.rounds.SilenceWatch;
import org.chargeby.control.Links;
import org.chargeby.db.Database;
import org.chargeby.db.Node;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.threads.Turns;

/** The parts of this package, put together for one server. */
public final class Charging implements AutoCloseable {
    /** A bill stays when its samples have gone. */
    private static final Duration SAMPLES_KEPT = Duration.ofDays(91);

    private static final int SITE_THREADS = 6;

    private final Turns turns = new Turns("site", SITE_THREADS);
    private final RoundScheduler rounds;
    private final SiteLoop loop;
    private final SilenceWatch silence;
    private final SampleWriter samples;
    private final Reception reception;
    private final Shop shop;
    private final Remote remote;
    private final Views views;
    private final Errands errands;
    private final Displays displays;
    private final Steering steering;
    private final Database database;
    private final Clock clock;
    private final Links links;
    private final Presence presence;
    private final Relay relay;
    private final Watchers watchers;
    private final ChangeFeed changes;
    private final Cluster cluster;
    private final ClockStep clockStep;
    private Instant sweptAt = Instant.EPOCH;
    private Instant turnedAt = Instant.EPOCH;

    /**
     * Joins the servers on the database. The chargers of any that have gone, an earlier self included, count as
     * offline.
     */
    public Charging(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
        Node node = database.join();
        links = new Links(node.id());
        Planning planning = new Planning();
        errands = new Errands(links);
        relay = new Relay(database, clock, links, errands.executor());
        rounds = new RoundScheduler(database, clock, links, planning, errands, turns, relay::to);
        loop = new SiteLoop(rounds);
        ChargerClocks clocks = new ChargerClocks(database, clock, rounds, errands);
        samples = new SampleWriter(database, clock, rounds, clocks);
        displays = new Displays(database, clock, errands);
        steering = new Steering(database, rounds, planning);
        presence = new Presence(database, links, rounds, errands);
        silence = new SilenceWatch(database, links, rounds, errands);
        reception = new Reception(database, presence, rounds, samples, clocks, displays);
        shop = new Shop(database, rounds, planning);
        remote = new Remote(database, relay, rounds, errands.executor());
        views = new Views(database, loop);
        clockStep = new ClockStep(database, links, rounds, errands);
        watchers = new Watchers(clock);
        changes = new ChangeFeed(database, watchers);
        cluster = new Cluster(node, rounds, presence, relay, changes);
        presence.tick();
    }

    public ChargerEvents events() {
        return reception;
    }

    /** Where the events of a site's chargers are to run. They all need its lock, as its rounds do. */
    public Executor turnAt(String siteId) {
        return turns.of(siteId);
    }

    public SiteLoop loop() {
        return loop;
    }

    public Database database() {
        return database;
    }

    public Clock clock() {
        return clock;
    }

    public Shop shop() {
        return shop;
    }

    public Remote remote() {
        return remote;
    }

    public Views views() {
        return views;
    }

    public Steering steering() {
        return steering;
    }

    public Watchers watchers() {
        return watchers;
    }

    public Errands errands() {
        return errands;
    }

    /** Does whatever the clock has made due. */
    public synchronized void tick() {
        loop.tick();
        relay.tick();
        presence.tick();
        if (Duration.between(turnedAt, loop.now()).abs().toHours() >= 1) {
            turnedAt = loop.now();
            database.run(tx -> tx.sampleWeeks().turn(turnedAt, turnedAt.minus(SAMPLES_KEPT)));
        }
        if (Duration.between(sweptAt, loop.now()).abs().toSeconds() >= 30) {
            sweptAt = loop.now();
            displays.sweep();
            silence.sweep();
        }
        displays.tick();
    }

    /** The clock has been set: back, if the step is negative. */
    public void clockStepped(Duration step) {
        clockStep.carryOver(step);
        samples.forgetAll();
    }

    /** How many chargers are connected to this server. */
    public int sockets() {
        return links.count();
    }

    /** Stops planning. The chargers are about to go one by one, and there is no use in planning around that. */
    public void windDown() {
        presence.leave();
        rounds.stop();
    }

    @Override
    public void close() {
        windDown();
        turns.close();
        samples.close();
        errands.close();
        watchers.close();
        changes.close();
        cluster.close();
    }
}
