package org.chargeby.simulation;

import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.chargeby.alerts.Story;
import org.chargeby.api.Services;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.SiteView;
import org.chargeby.db.Database;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * The real server with a simulated office car park, and a free connector for the visitor. It listens on loopback only.
 */
public final class Demo implements AutoCloseable {
    /** Late enough for the sun to be charging cars, and for the morning to have something to show. */
    private static final LocalTime BEGINNING = LocalTime.of(10, 20);

    private static final Duration FRAME = Duration.ofMillis(250);
    private static final Duration TIME_TO_THINK = Duration.ofSeconds(30);
    private static final int DAY_SPEED = 180;
    private static final int IDLE_SPEED = 900;
    private static final int NIGHT_SPEED = 3600;
    /** A visitor without a deadline has an offer before them all the time, which this leaves time to read. */
    private static final int BROWSING_SPEED = 30;

    private final DemoServer server;
    private final DemoOffice office;
    private final DemoMishaps mishaps;
    private final DemoDiary diary;
    private final CountDownLatch closed = new CountDownLatch(1);
    /** Held by whoever moves or reads the car park. No request waits for it, since a backend's stop waits for them. */
    private final Lock turn = new ReentrantLock();

    private final Queue<Runnable> presses = new ConcurrentLinkedQueue<>();
    private volatile @Nullable DemoScene scene;
    private volatile long thinkingUntil = System.nanoTime();
    /** Whether the visitor has plugged in since they last asked for a mishap. */
    private boolean visitorGoesFirst;

    /** Begins in the late morning of the given day. */
    public Demo(Database database, int port, ZonedDateTime today) {
        OfficeDays days = new OfficeDays(today.getZone());
        LocalDate day = today.toLocalDate();
        SimulatedClock clock = new SimulatedClock(days.opening(day));
        turn.lock();
        try {
            server = new DemoServer(database, clock, port, new DemoRoutes(this));
            office = new DemoOffice(server.backend(), clock, days);
            mishaps = new DemoMishaps(office, server);
            diary = new DemoDiary(office);
            advance(Duration.between(clock.instant(), days.at(day, BEGINNING)));
        } finally {
            turn.unlock();
        }
    }

    public URI address() {
        return server.address().resolve("/demo");
    }

    /** Winds the clock on in real time, until the demo is closed. */
    public void run() throws InterruptedException {
        double seconds = 0;
        while (!closed.await(FRAME.toMillis(), TimeUnit.MILLISECONDS)) {
            seconds += Optional.ofNullable(scene).map(DemoScene::speed).orElse(1) * FRAME.toMillis() / 1000.0;
            advance(Duration.ofSeconds((long) seconds));
            seconds -= (long) seconds;
        }
    }

    public void advance(Duration time) {
        turn.lock();
        try {
            if (closed.getCount() > 0) {
                obeyPresses();
                office.park.runUntil(office.park.now().plus(time));
                scene = look();
            }
        } finally {
            turn.unlock();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        turn.lock();
        try {
            office.park.close();
            server.close();
        } finally {
            turn.unlock();
        }
    }

    /** As it is now, or as it was last seen if the clock is moving. Empty until the demo has begun. */
    Optional<DemoScene> scene() {
        if (turn.tryLock()) {
            try {
                if (scene != null && closed.getCount() > 0) {
                    obeyPresses();
                    scene = look();
                }
            } finally {
                turn.unlock();
            }
        }
        return Optional.ofNullable(scene);
    }

    void plugIn() {
        presses.add(this::admitVisitor);
    }

    void unplug() {
        presses.add(() -> office.visitor.charger.unplug());
    }

    void cause(DemoScene.Kind mishap) {
        presses.add(() -> {
            visitorGoesFirst = false;
            mishaps.ask(mishap);
        });
    }

    /** Says whether the visitor is looking at an offer, which on the fast clock would be gone in a second. */
    void setThinking(boolean thinking) {
        thinkingUntil = System.nanoTime() + (thinking ? TIME_TO_THINK.toNanos() : 0);
    }

    private void obeyPresses() {
        for (Runnable press = presses.poll(); press != null; press = presses.poll()) {
            press.run();
        }
        // The button on the driver's page starts a session as well as the demo's own.
        if (office.visitor.charger.firmware().startWanted().isPresent()) {
            admitVisitor();
        }
    }

    private void admitVisitor() {
        visitorGoesFirst |= office.admitVisitor();
    }

    private DemoScene look() {
        Optional<Services> backend = server.services();
        List<DemoBay> bays = office.bays();
        backend.ifPresent(services -> {
            diary.consult(services);
            for (SiteView.Connector connector :
                    services.charging().views().site(DemoOffice.SITE).connectors()) {
                bays.stream()
                        .filter(bay -> bay.charger.id().equals(connector.charger()))
                        .forEach(bay -> bay.learn(connector.session()));
            }
        });
        return new DemoScene(
                office.park.now(),
                office.days.zone().getId(),
                speed(),
                office.visitor.charger.car().isPresent(),
                office.visitor.isOpen(),
                backend.isPresent(),
                bays.stream()
                        .map(DemoBay::power)
                        .reduce(Power.ZERO, Power::plus)
                        .kw(),
                office.settings.gridLimit().kw(),
                office.park.overLimit().toSeconds(),
                diary.power(),
                diary.tally(),
                bays.stream().map(DemoBay::view).toList(),
                backend.stream()
                        .flatMap(services -> services.desk().alerts().open(DemoOffice.SITE, "en").stream())
                        .map(Story::headline)
                        .toList(),
                mishaps.view());
    }

    /** Real time while the visitor chooses, unless they have turned to a mishap, and faster when no car waits. */
    private int speed() {
        boolean browsing = office.visitor.isIn(SessionView.State.STANDARD);
        boolean choosing =
                office.visitor.isIn(SessionView.State.CHOOSING) || (!browsing && System.nanoTime() - thinkingUntil < 0);
        if (choosing && (visitorGoesFirst || mishaps.speed().isEmpty())) {
            return 1;
        }
        boolean idle = office.visitor.charger.car().isEmpty()
                && office.bays().stream().allMatch(bay -> bay.due().isEmpty());
        int unattended = idle ? IDLE_SPEED : DAY_SPEED;
        int byDay = browsing ? BROWSING_SPEED : unattended;
        return mishaps.speed().orElse(office.days.isNight(office.park.now()) ? NIGHT_SPEED : byDay);
    }
}
