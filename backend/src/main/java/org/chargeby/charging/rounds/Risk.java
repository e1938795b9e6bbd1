package org.chargeby.charging.rounds;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.charging.planning.CarWatch;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.Trouble;
import org.chargeby.control.Health;
import org.chargeby.control.Outlet;
import org.chargeby.control.Port;
import org.chargeby.market.Line;
import org.chargeby.units.Energy;

/** Whether a session's bundle is heading for a miss, and why. Owed energy that does not flow is a risk. */
record Risk(LiveSite site, Parked parked) {
    /** With the minute to the next round, each of these is told within five. */
    private static final Duration OFFLINE_FOR = Duration.ofSeconds(210);

    /** Some chargers take three minutes to resume. */
    private static final Duration NOTHING_FLOWS_FOR = Duration.ofMinutes(4);

    private static final Duration UNCONFIRMED_FOR = Duration.ofMinutes(2);

    /** A smaller shortfall is the estimate's, and comes right by itself while there is time. */
    private static final Energy WORTH_A_WARNING = new Energy(300);

    private static final Duration LAST_MINUTES = Duration.ofMinutes(10);

    void note() {
        Session session = parked.session();
        Instant now = site.now();
        if (parked.car().full() || session.openLines().isEmpty()) {
            session.edit().noteUnconfirmed(false, now);
            if (isFaulted()
                    && !parked.car().full()
                    && !session.isOwed()
                    && session.entitlement(now) != Outlet.Want.NOTHING) {
                session.edit().setFaulted(site.tx(), now);
            } else {
                session.edit().setTrouble(site.tx(), null, Energy.ZERO, now);
            }
            return;
        }
        Outlet outlet = byDeadlines(site.outlet(parked));
        Energy unbooked = outlet.shortfall(outlet.setting().booked(), now);
        Energy unconfirmed = outlet.shortfall(parked.port().inForce(), now);
        Instant since = session.edit().noteUnconfirmed(matters(unconfirmed), now);
        Optional<Trouble> stalled =
                ofCharger().or(() -> Optional.ofNullable(parked.car().idle())).or(this::ofFlow);
        if (stalled.isPresent()) {
            tell(stalled.get(), session.stillOpen());
        } else if (matters(unbooked) && parked.port().isSteerable()) {
            tell(isCarsDoing(outlet) ? Trouble.CAR_TOO_SLOW : Trouble.NO_CAPACITY, unbooked);
        } else if (!since.plus(UNCONFIRMED_FOR).isAfter(now)) {
            tell(Trouble.PLAN_NOT_TAKEN, unconfirmed);
        } else if (session.openLines().stream().allMatch(line -> line.deadline.isAfter(now))) {
            // From a deadline until its verdict, the trouble stays as it was.
            session.edit().setTrouble(site.tx(), null, Energy.ZERO, now);
        }
    }

    /** A warning speaks of the deadlines, which early energy that comes late does not put at risk. */
    private Outlet byDeadlines(Outlet outlet) {
        List<Line> plain =
                parked.session().bundle().stream().map(Line::withoutEarly).toList();
        return outlet.needs().isEmpty() ? outlet : outlet.owed(parked.session().needs(plain, outlet.unmetered()));
    }

    private Optional<Trouble> ofCharger() {
        Port port = parked.port();
        if (!port.charger().online
                && !port.health().linkSince().plus(OFFLINE_FOR).isAfter(site.now())) {
            return Optional.of(Trouble.CHARGER_OFFLINE);
        }
        if (isFaulted()) {
            return Optional.of(Trouble.CHARGER_FAULT);
        }
        boolean unheard = port.health().keepsDropping()
                && parked.session().meter().readAt.plus(OFFLINE_FOR).isBefore(site.now());
        return port.charger().mute || unheard || parked.lacksReadings(LiveSite.READINGS_MISSING, site.now())
                ? Optional.of(Trouble.NO_READINGS)
                : Optional.empty();
    }

    /** Some chargers report a trip beside the status Charging, and only their meter shows whether they do. */
    private boolean isFaulted() {
        Health health = parked.port().health();
        return health.isCutOff()
                || (health.hasTripped() && Objects.equals(parked.session().meter().powerW, 0L));
    }

    /** Only a reading shows that nothing flows. A register in whole kWh stands still for minutes while power does. */
    private Optional<Trouble> ofFlow() {
        Session session = parked.session();
        Instant since = site.now().minus(NOTHING_FLOWS_FOR);
        return parked.hasBeenOffered(NOTHING_FLOWS_FOR, site.now())
                        && session.flowedAt().isBefore(since)
                        && requireNonNullElse(session.meter().powerW, 0L) <= Session.IDLE.watts()
                        && session.isHeardSince(site.now().minus(UNCONFIRMED_FOR))
                        && parked.port().charger().online
                ? Optional.of(hasJustCleared() ? Trouble.CHARGER_FAULT : Trouble.NOTHING_FLOWS)
                : Optional.empty();
    }

    /** Until a reading shows more, it is the fault that has kept the register still, and that is no news. */
    private boolean hasJustCleared() {
        return parked.session().trouble().equals(Optional.of(Trouble.CHARGER_FAULT))
                && !CarWatch.isReadSinceStatus(parked.session(), parked.port());
    }

    private boolean matters(Energy shortfall) {
        boolean soon = parked.session().openLines().stream()
                .anyMatch(line -> line.deadline.isBefore(site.now().plus(LAST_MINUTES)));
        return shortfall.compareTo(soon ? Session.LEAST_MISS : WORTH_A_WARNING) > 0;
    }

    /** Whether the car is booked all that it can take, and that is less than its connector has. */
    private boolean isCarsDoing(Outlet outlet) {
        long amps = outlet.setting().booked().at(site.now());
        return outlet.car().watts(amps) >= outlet.power().watts()
                && outlet.power().watts()
                        < (long) outlet.wiring().maxAmps() * outlet.wiring().wattsPerAmp();
    }

    private void tell(Trouble trouble, Energy shortfall) {
        parked.session().edit().setTrouble(site.tx(), trouble, shortfall, site.now());
    }
}
