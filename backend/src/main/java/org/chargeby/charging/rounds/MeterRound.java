package org.chargeby.charging.rounds;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.stay.Blackout;
import org.chargeby.charging.stay.CarState;
import org.chargeby.charging.stay.CommissioningRun;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.Taper;
import org.chargeby.charging.stay.Trouble;
import org.chargeby.control.Obedience;
import org.chargeby.control.Outlet.Want;
import org.chargeby.control.Port;
import org.chargeby.db.SessionRow;
import org.chargeby.ocpp.Order;

/** Stores what one session's meter has shown of its car and its charger, and tries the gentlest cure for either. */
record MeterRound(LiveSite site, Parked parked) {
    /** Two readings have been missed by then. */
    private static final Duration ASK_FOR_READING = Duration.ofSeconds(140);

    /** If asking has not helped by the next round, its calls may be stuck or its settings lost. */
    private static final Duration PROD = ASK_FOR_READING.plusMinutes(1);

    /** Most cars that sleep wake when the offer goes away and comes back. Some give up after many pauses. */
    private static final int MOST_WAKES = 2;

    private static final Duration WAKING_PAUSE = Duration.ofSeconds(35);

    /** Some do not start at a low current, so this is like a first charge. */
    private static final Duration WAKING_CHARGE = Duration.ofMinutes(3);

    private static final Duration BETWEEN_WAKES = Duration.ofMinutes(5);

    void takeIn(List<Cure> cures) {
        Session session = parked.session();
        Port port = parked.port();
        Instant now = site.now();
        Optional<CommissioningRun> test = CommissioningRun.of(site.tx(), session, port);
        keepCar();
        parked.watch().reading().ifPresent(reading -> judgeCharger(reading, test));
        test.ifPresent(running -> running.check(now));
        session.edit().endChoosing(site.unmetered(parked), now);
        if (port.charger().online) {
            catchUp();
            if (parked.lacksReadings(PROD, now) && !parked.lacksReadings(PROD.plusMinutes(1), now)) {
                cures.add(Cure.prod(port));
            }
            if (FirstCharge.watch(parked, now) || parked.lacksReadings(ASK_FOR_READING, now)) {
                cures.add(Cure.askFor(Order.Wanted.METER_VALUES, port));
            }
            if (test.isEmpty()) {
                wake();
            }
        }
    }

    private void keepCar() {
        Session session = parked.session();
        CarState before = session.car();
        parked.watch().memory().learn(before, parked.car(), session.delivered());
        session.edit().setCar(parked.car());
        if (parked.car().taperSeconds() != before.taperSeconds()) {
            session.edit().markReadingCounted();
        }
    }

    private void judgeCharger(Obedience.Reading reading, Optional<CommissioningRun> test) {
        Integer phases = parked.session().meter().phases;
        if (phases != null && phases != 0 && parked.watch().memory().phases() > 1) {
            parked.profile().notePhases(phases, parked.watch().settled());
        }
        List<Integer> tally = parked.profile().tally();
        Obedience.Finding finding = new Obedience(site.installation(), parked.port()).judge(reading);
        test.ifPresent(running -> running.take(reading, finding, site.now()));
        if (test.isPresent()
                || parked.port().charger().suspect
                || !tally.equals(parked.profile().tally())) {
            parked.session().edit().markReadingCounted();
        }
    }

    /** Once a charger that was away has handed in its queue, sees what it did meanwhile. */
    private void catchUp() {
        Session session = parked.session();
        Port port = parked.port();
        Instant back = port.health().linkSince();
        // Not every charger says on connector 0 that its fault is over.
        if (port.health()
                .chargerFault()
                .filter(fault -> session.flowedAt().isAfter(fault.since().plus(ASK_FOR_READING))
                        && session.meter().flowedAt != null)
                .isPresent()) {
            port.charger().fault = null;
        }
        if (session.isHeardSince(port.health().doubtedSince())) {
            parked.profile().endDoubt();
        }
        if (session.isHeardSince(back)) {

            Blackout.check(site.tx(), session, port, session.heardAt(), site.now());
        }
        if (session.row().unwatchedFrom == null) {
            port.forget(session.flowedAt().minus(Taper.SPAN));
        }
    }

    private void wake() {
        SessionRow row = parked.session().row();
        Instant now = site.now();
        Trouble idle = parked.car().idle();
        boolean wanted = idle == Trouble.CAR_ASLEEP
                || (idle != null && parked.session().stillOpen().isPositive());
        if (wanted
                && parked.session().entitlement(now) != Want.NOTHING
                && row.wakes < MOST_WAKES
                && (row.wokenAt == null || row.wokenAt.plus(BETWEEN_WAKES).isBefore(now))
                && parked.port().wiring().pauses()
                && parked.port().obstacle().isEmpty()
                && parked.port().inForce().at(now) > 0) {
            parked.profile().pauseUntil(now.plus(WAKING_PAUSE));
            FirstCharge.repeat(parked, now.plus(WAKING_CHARGE));
            parked.session().edit().countWake(now);
        }
    }
}
