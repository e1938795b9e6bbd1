package org.chargeby.simulation;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chargeby.api.Services;
import org.chargeby.charging.Charging;
import org.chargeby.db.SupplyQueries;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.server.Backend;
import org.chargeby.units.Power;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One site's simulated chargers, in step with the server. The clock stands still while either side works, and then
 * jumps to whatever is due next, so a run does not depend on the machine's speed. One thread drives it.
 */
public final class CarPark implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CarPark.class);

    /** Real time. A charger that does not answer must not stop the clock that would time it out. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private static final Duration GLANCE = Duration.ofMillis(20);
    private static final Duration POLL = Duration.ofMillis(2);
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration HEARTBEAT = Duration.ofMinutes(5);
    /** Readings come between two plans, so that each plan has to work from an old one, as it does in the field. */
    private static final int READING_SECOND = 30;

    private record Event(Instant time, long order, Runnable action) {}

    private final SimulatedClock clock;
    private final String siteId;
    private final SiteSettings site;
    private final List<SimulatedCharger> chargers = new ArrayList<>();
    private final Queue<Event> events =
            new PriorityQueue<>(Comparator.comparing(Event::time).thenComparingLong(Event::order));
    private final List<SupplyQueries.Reading> unsentReadings = new ArrayList<>();
    private Backend backend;
    private boolean hasServer = true;
    private Consumer<Instant> watcher = second -> {};
    private Instant tickedAt = Instant.MIN;
    private long scheduled;
    private Power sun = Power.ZERO;
    private long overLimitSeconds;

    public CarPark(Backend backend, SimulatedClock clock, String siteId, SiteSettings site) {
        this.backend = backend;
        this.clock = clock;
        this.siteId = siteId;
        this.site = site;
        backend.services().sites().put(siteId, site);
        every(
                MINUTE,
                clock.instant().truncatedTo(ChronoUnit.MINUTES).plusSeconds(READING_SECOND),
                () -> askAll(SimulatedCharger::report));
        every(HEARTBEAT, now().plus(HEARTBEAT), () -> askAll(SimulatedCharger::heartbeat));
    }

    public Instant now() {
        return clock.instant();
    }

    public String siteId() {
        return siteId;
    }

    public Services services() {
        return backend.services();
    }

    public List<SimulatedCharger> chargers() {
        return List.copyOf(chargers);
    }

    /** For how long the cars have taken more than the site allows. */
    public Duration overLimit() {
        return Duration.ofSeconds(overLimitSeconds);
    }

    /** Registers a charger with one connector, and switches it on. */
    public SimulatedCharger install(String id, int maxAmps, int phases, Consumer<Firmware> preparation) {
        List<ChargerSettings.Connector> connectors = List.of(new ChargerSettings.Connector(1, maxAmps, phases));
        return install(id, new ChargerSettings(siteId, SimulatedCharger.PASSWORD, connectors), Set.of(), preparation);
    }

    /** The same for a charger with settings and quirks of its own. Its password must be the simulator's. */
    public SimulatedCharger install(
            String id, ChargerSettings settings, Set<Quirk> quirks, Consumer<Firmware> preparation) {
        services().chargers().put(id, settings);
        SimulatedCharger charger =
                new SimulatedCharger(id, clock, site, settings.connectors().get(0), quirks);
        preparation.accept(charger.firmware());
        chargers.add(charger);
        charger.connect(backend.address());
        charger.boot();
        return charger;
    }

    /** Has something look at the chargers after every second in which a car is there. */
    public void watch(Consumer<Instant> observer) {
        watcher = observer;
    }

    /** Sets the sun, and reports it as the site's meter would: at once, or with the first that a server hears. */
    public void shine(Power power) {
        sun = power;
        unsentReadings.add(new SupplyQueries.Reading(now(), power.watts(), null));
        if (hasServer) {
            services().sites().addReadings(siteId, List.copyOf(unsentReadings));
            unsentReadings.clear();
        }
    }

    /** Drops a charger's socket, and waits until the server has noticed. */
    public void disconnect(SimulatedCharger charger) {
        charger.close();
        awaitOffline(charger);
    }

    /** Has a charger dial again, and hand in what it has queued. */
    public void reconnect(SimulatedCharger charger) {
        charger.connect(backend.address());
        settle();
    }

    /** Cuts a charger's power, and waits until the server has noticed that it is gone. */
    public void cutPower(SimulatedCharger charger) {
        charger.powerOff();
        awaitOffline(charger);
    }

    /** Gives a charger its power back, and has it dial and boot at once. */
    public void restorePower(SimulatedCharger charger, Recovery recovery) {
        charger.powerOn(recovery);
        reconnect(charger);
    }

    /** Has a charger drop its socket now, dial again after {@code down}, drop it after {@code up}, and so on. */
    public void keepDropping(SimulatedCharger charger, Duration down, Duration up, Instant until) {
        if (now().isBefore(until)) {
            disconnect(charger);
            at(now().plus(down), () -> reconnect(charger));
            at(now().plus(down).plus(up), () -> keepDropping(charger, down, up, until));
        }
    }

    /** The server has been closed. Time goes on without one, until the car park moves to another. */
    void loseServer() {
        hasServer = false;
        chargers.forEach(SimulatedCharger::close);
    }

    /** Moves to a server that has taken the place of the last. No charger dials it yet. */
    public void moveTo(Backend successor) {
        backend = successor;
        hasServer = true;
    }

    /** Moves to a server that has taken the place of the last, and has every charger dial it. */
    public void reconnect(Backend successor) {
        moveTo(successor);
        chargers.forEach(charger -> charger.connect(successor.address()));
    }

    /** Has something done at a whole second, before the server's own work of that second. */
    public void at(Instant time, Runnable action) {
        events.add(new Event(time.truncatedTo(ChronoUnit.SECONDS), scheduled++, action));
    }

    public void every(Duration period, Instant first, Runnable action) {
        at(first, () -> {
            action.run();
            every(period, first.plus(period), action);
        });
    }

    public void runUntil(Instant end) {
        do {
            settle();
            Instant next = Stream.concat(
                            Stream.ofNullable(events.peek()).map(Event::time),
                            hasServer ? services().charging().loop().nextDue().stream() : Stream.empty())
                    .reduce(end, (a, b) -> a.isBefore(b) ? a : b);
            charge(next);
            while (!events.isEmpty() && !events.element().time.isAfter(now())) {
                events.remove().action.run();
                settle();
            }
            tickedAt = now();
            if (hasServer) {
                backend.tick();
            }
        } while (now().isBefore(end));
        settle();
    }

    /** Waits until the server has nothing left to do or to hear. */
    public void settle() {
        do {
            awaitQuiet();
        } while (chargers.stream().filter(SimulatedCharger::obey).count() > 0);
    }

    @Override
    public void close() {
        chargers.forEach(SimulatedCharger::close);
    }

    private void awaitQuiet() {
        if (!hasServer) {
            return;
        }
        Charging charging = services().charging();
        try {
            // A charger may turn out to be silent only after the wait has begun, so look again and again.
            for (long left = PATIENCE.dividedBy(GLANCE); left > 0; left--) {
                if (charging.loop().awaitQuiet(GLANCE, this::isSilent)
                        && charging.errands().awaitQuiet(GLANCE, this::isSilent)) {
                    return;
                }
            }
            LOG.warn("The server is still busy at {}; the clock goes on without it", now());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted", e);
        }
    }

    private void awaitOffline(SimulatedCharger charger) {
        for (long left = PATIENCE.dividedBy(POLL);
                left > 0 && services().chargers().get(charger.id()).status().online();
                left--) {
            LockSupport.parkNanos(POLL.toNanos());
        }
        settle();
    }

    /** Lets the cars charge, and winds the clock on, to that time or until a charger must act. */
    private void charge(Instant end) {
        Instant until = end;
        List<SimulatedCharger> occupied =
                chargers.stream().filter(charger -> charger.car().isPresent()).toList();
        long limit = site.gridLimit()
                .minus(site.buildingPeak())
                .plus(site.solarOnTop() ? sun : Power.ZERO)
                .watts();
        for (Instant second = now(); second.isBefore(until) && !occupied.isEmpty(); second = second.plusSeconds(1)) {
            long watts = 0;
            for (SimulatedCharger charger : occupied) {
                watts += charger.charge(second);
            }
            watcher.accept(second);
            overLimitSeconds += watts > Math.max(0, limit) ? 1 : 0;
            if (occupied.stream().anyMatch(SimulatedCharger::mustAct)
                    && second.plusSeconds(1).isBefore(until)) {
                until = second.plusSeconds(1);
            }
        }
        if (until.isAfter(now())) {
            clock.set(until);
        }
    }

    private boolean isSilent(String chargerId) {
        return chargers.stream()
                .anyMatch(charger ->
                        charger.id().equals(chargerId) && charger.firmware().owesAnswer(tickedAt));
    }

    private void askAll(Function<SimulatedCharger, CompletableFuture<?>> question) {
        CompletableFuture.allOf(chargers.stream().map(question).toArray(CompletableFuture<?>[]::new))
                .join();
    }
}
