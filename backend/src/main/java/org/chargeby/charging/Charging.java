package org.chargeby.charging;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.chargeby.control.Links;
import org.chargeby.db.Database;
import org.chargeby.ocpp.ChargerEvents;

/** The parts of this package, put together for one server. */
public final class Charging implements AutoCloseable {
    private final SiteLoop loop;
    private final SampleWriter samples;
    private final Reception reception;
    private final Shop shop;
    private final Remote remote;
    private final Views views;
    private final Errands errands;
    private final Displays displays;
    private final Steering steering;
    private Instant sweptAt = Instant.EPOCH;

    /** Starts with every charger offline and every site due for a plan, since nothing else is known after a restart. */
    public Charging(Database database, Clock clock) {
        Links links = new Links();
        Planning planning = new Planning();
        errands = new Errands(links);
        loop = new SiteLoop(database, clock, links, planning, errands);
        samples = new SampleWriter(database, clock);
        displays = new Displays(database, clock, errands);
        steering = new Steering(database, loop, planning);
        reception = new Reception(database, links, loop, samples, displays);
        shop = new Shop(database, loop, planning);
        remote = new Remote(database, links, loop, errands.executor());
        views = new Views(database, loop);
        database.run(tx -> {
            tx.fleet().markAllOffline(loop.now());
            tx.fleet().sites().forEach(site -> loop.replan(tx, site));
        });
    }

    public ChargerEvents events() {
        return reception;
    }

    public SiteLoop loop() {
        return loop;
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

    public Errands errands() {
        return errands;
    }

    /** Does whatever the clock has made due. */
    public synchronized void tick() {
        loop.tick();
        if (Duration.between(sweptAt, loop.now()).abs().toSeconds() >= 30) {
            sweptAt = loop.now();
            displays.sweep();
        }
        displays.tick();
    }

    @Override
    public void close() {
        loop.close();
        errands.close();
        samples.close();
    }
}
