package org.chargeby.simulation;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.charging.SessionView;
import org.chargeby.db.Database;
import org.chargeby.db.SupplyQueries;
import org.chargeby.fleet.CardSettings;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Timeline;
import org.chargeby.server.Backend;
import org.chargeby.supply.Forecast;
import org.chargeby.units.Energy;

/**
 * The real server with a simulated office car park, and a free connector for the visitor. It listens on loopback only.
 */
public final class Demo implements AutoCloseable {
    static final String SITE = "demo";
    static final String VISITOR = "visitor";

    private static final int SPACES = 11;
    private static final Duration FRAME = Duration.ofMillis(250);
    private static final Duration TIME_TO_THINK = Duration.ofSeconds(30);
    private static final String SETTINGS = """
            {"name": "Demo office", "timeZone": "%s", "currency": "EUR", "gridLimitKw": 66, "voltage": 230,
             "gridPrices": [{"from": "00:00", "price": 0.24}, {"from": "06:00", "price": 0.32}],
             "exportPrice": 0.06, "markup": 0.03}""";

    private final SimulatedClock clock;
    private final OfficeDays days;
    private final Backend backend;
    private final CarPark park;
    private final SimulatedCharger visitor;
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile long thinkingUntil = System.nanoTime();

    /** Begins at eight in the morning of the given day. */
    public Demo(Database database, int port, ZonedDateTime today) {
        days = new OfficeDays(today.getZone(), SPACES);
        clock = new SimulatedClock(today.with(LocalTime.of(6, 45)).toInstant());
        backend = Backend.start(database, clock, Backend.Settings.onLoopback(port), new DemoRoutes(this));
        synchronized (this) {
            park = new CarPark(
                    backend,
                    clock,
                    SITE,
                    SiteSettings.stored(SETTINGS.formatted(today.getZone().getId())));
            loadHistory(today.toLocalDate());
            List<SimulatedCharger> spaces = IntStream.rangeClosed(1, SPACES)
                    .mapToObj(n -> install("bay-%02d".formatted(n), "Pool car " + n))
                    .toList();
            visitor = install(VISITOR, "Visitor");
            park.every(Duration.ofMinutes(5), park.now(), () -> park.shine(days.sun(park.now())));
            bookDay(today.toLocalDate(), spaces);
            park.runUntil(today.with(LocalTime.of(8, 0)).toInstant());
        }
    }

    public URI address() {
        return backend.address().resolve("/demo");
    }

    /** Winds the clock on in real time, until the demo is closed. */
    public void run() throws InterruptedException {
        double seconds = 0;
        while (!closed.await(FRAME.toMillis(), TimeUnit.MILLISECONDS)) {
            seconds += speed() * FRAME.toMillis() / 1000.0;
            advance(Duration.ofSeconds((long) seconds));
            seconds -= (long) seconds;
        }
    }

    public synchronized void advance(Duration time) {
        if (closed.getCount() > 0) {
            // The button on the driver's page starts a session as well as the demo's own.
            visitor.firmware().startWanted().ifPresent(card -> plugIn());
            park.runUntil(park.now().plus(time));
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            closed.countDown();
            park.close();
        }
        backend.close();
    }

    /** {@code speed} is how many times faster than real time the clock runs. */
    record State(Instant time, String timeZone, int speed, boolean pluggedIn) {}

    synchronized State state() {
        return new State(park.now(), days.zone().getId(), speed(), visitor.car().isPresent());
    }

    synchronized void plugIn() {
        if (visitor.car().isEmpty()) {
            visitor.plugIn(new SimulatedCar(OfficeDays.CAR_POWER, 3, Energy.ofKwh(60)), VISITOR);
        }
    }

    synchronized void unplug() {
        visitor.unplug();
    }

    /** Says whether the visitor is looking at an offer, which on the fast clock would be gone in a second. */
    void setThinking(boolean thinking) {
        thinkingUntil = System.nanoTime() + (thinking ? TIME_TO_THINK.toNanos() : 0);
    }

    /** Real time while the visitor chooses, and fastest through a night in which nothing happens. */
    private synchronized int speed() {
        SessionView.State state = visitor.car().isEmpty()
                ? SessionView.State.ENDED
                : Driver.session(park, visitor).state();
        int hour = park.now().atZone(days.zone()).getHour();
        if (state == SessionView.State.STANDARD) {
            return hour < 7 || hour >= 19 ? 1800 : 30;
        }
        if (state == SessionView.State.CHOOSING || System.nanoTime() - thinkingUntil < 0) {
            return 1;
        }
        if (hour < 7 || hour >= 19) {
            return 1800;
        }
        return state == SessionView.State.BUNDLE ? 360 : 30;
    }

    private SimulatedCharger install(String id, String cardName) {
        park.services().cards().put(id, new CardSettings(cardName, false, false));
        return park.install(id, 16, 3, firmware -> {});
    }

    private void loadHistory(LocalDate today) {
        Instant first = Timeline.quarterOf(park.now().minus(Forecast.MEMORY));
        park.services()
                .sites()
                .addReadings(
                        SITE,
                        Stream.iterate(first, park.now()::isAfter, time -> time.plus(Timeline.QUARTER))
                                .map(time -> new SupplyQueries.Reading(
                                        time, days.sun(time).watts(), null))
                                .toList());
        park.services()
                .sites()
                .addVisits(
                        SITE,
                        today.minusDays(Forecast.MEMORY.toDays())
                                .datesUntil(today)
                                .flatMap(day -> days.commutes(day).stream())
                                .map(OfficeDays.Commute::asVisit)
                                .toList());
    }

    private void bookDay(LocalDate day, List<SimulatedCharger> spaces) {
        for (OfficeDays.Commute commute : days.commutes(day)) {
            SimulatedCharger charger = spaces.get(commute.space());
            park.at(commute.arrival(), () -> {
                charger.plugIn(new SimulatedCar(OfficeDays.CAR_POWER, 3, commute.energy()), charger.id());
                var unused = Driver.buy(park, charger, commute.energy(), commute.departure());
            });
            park.at(commute.departure(), charger::unplug);
        }
        park.at(day.plusDays(1).atStartOfDay(days.zone()).toInstant(), () -> bookDay(day.plusDays(1), spaces));
    }
}
