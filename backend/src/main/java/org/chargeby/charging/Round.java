package org.chargeby.charging;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.charging.LiveSite.Parked;
import org.chargeby.control.Installation;
import org.chargeby.control.Links;
import org.chargeby.control.Outlet;
import org.chargeby.control.Port;
import org.chargeby.control.Writes;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.market.Meter;
import org.chargeby.units.Energy;

/**
 * One pass over a site, in one transaction: record the chargers' answers, plan if that is due, and find what to send.
 *
 * @param toRead the sessions whose charger is to be asked for a reading
 * @param unsettled the chargers from which an answer to a profile is to be expected
 */
record Round(List<Writes.Command> commands, List<SessionRow> toRead, Set<String> unsettled, Optional<Instant> next) {
    /** A deadline is judged this much later, when the reading that spans it has come. */
    private static final Duration LAST_READING = Duration.ofSeconds(90);

    /**
     * Runs one.
     *
     * @param busy the chargers that have yet to answer
     * @param news whether something has happened on this server, rather than on another that has told of it
     */
    static Round run(
            Tx tx,
            Installation installation,
            List<Writes.Outcome> outcomes,
            Planning planning,
            Links links,
            Set<String> busy,
            boolean news) {
        SiteRow site = installation.site();
        boolean due = site.planAt != null && !site.planAt.isAfter(installation.now());
        for (Writes.Outcome outcome : outcomes) {
            due |= outcome.record(installation);
        }
        List<SessionRow> toRead = new ArrayList<>();
        if (due) {
            LiveSite live = new LiveSite(tx, installation);
            installation.ports().forEach(port -> noteControl(tx, port, installation.now()));
            for (Parked parked : live.parked()) {
                if (FirstCharge.watch(parked, live.now())) {
                    toRead.add(parked.session().row());
                }
            }
            planning.plan(live);
            live.parked().forEach(parked -> Defaults.buy(planning, live, parked));
            live.parked().forEach(parked -> noteDelivery(live, parked.session()));
            live.parked().forEach(parked -> judge(live, parked));
            site.planAt = nextPlan(live).orElse(null);
        }
        if (news || due || !outcomes.isEmpty()) {
            installation.ports().stream()
                    .map(Port::charger)
                    .filter(links::isElsewhere)
                    .map(charger -> requireNonNull(charger.node))
                    .distinct()
                    .forEach(node -> tx.nodes().announce(Cluster.planned(node, site.id)));
        }
        return new Round(
                Writes.due(installation, links, busy, id -> tx.get(SessionRow.class, id).transactionId),
                toRead,
                installation.ports().stream()
                        .filter(port -> port.isSteerable() && port.isUnsettled())
                        .map(port -> port.charger().id)
                        .collect(Collectors.toSet()),
                Stream.concat(Stream.ofNullable(site.planAt), Writes.nextRetry(installation).stream())
                        .min(Comparator.naturalOrder()));
    }

    /** Tells the operator, once, of a charger that cannot be steered. */
    private static void noteControl(Tx tx, Port port, Instant now) {
        ChargerRow charger = port.charger();
        if (port.isUncontrolled() && !charger.uncontrolledTold) {
            Alert.CHARGER_UNCONTROLLED.raise(
                    tx,
                    charger.siteId,
                    charger.id,
                    "%s obeys no kind of profile. Its full rating is kept free for it, and no deadline is sold on it."
                            .formatted(charger.id),
                    now);
        } else if (!port.isUncontrolled() && charger.uncontrolledTold) {
            Alert.CHARGER_UNCONTROLLED.withdraw(tx, charger.siteId, charger.id);
        }
        charger.uncontrolledTold = port.isUncontrolled();
    }

    private static void noteDelivery(LiveSite site, Session session) {
        SessionRow row = session.row();
        if (session.lines().size() > row.linesDelivered && session.want(site.now()) != Outlet.Want.BUNDLE) {
            row.linesDelivered = session.lines().size();
            Event.BUNDLE_DELIVERED.record(site.tx(), row, Map.of(), site.now());
        }
    }

    /** An offline charger may have kept the deadline by itself, so it is judged when it has handed in its readings. */
    private static void judge(LiveSite site, Parked parked) {
        Instant by = site.now().minus(LAST_READING);
        Session session = parked.session();
        ChargerRow charger = parked.port().charger();
        boolean heardFrom = charger.online
                && requireNonNullElse(charger.onlineChangedAt, by).compareTo(by) <= 0;
        if (heardFrom && Verdict.isDue(session, by)) {
            Energy soFar = session.delivered().plus(parked.car().unmetered(site.now()));
            Meter meter = session.history(site.tx(), new Meter.Reading(site.now(), soFar));
            Verdict.pass(site.tx(), session, parked.port(), meter, by, site.now());
        }
    }

    /** On the minute, so that a plan falls on the start of every slot. An empty site waits for an event. */
    private static Optional<Instant> nextPlan(LiveSite site) {
        Instant minute = site.now().truncatedTo(ChronoUnit.MINUTES).plusSeconds(60);
        return site.parked().stream()
                .map(Parked::session)
                .flatMap(session -> Stream.concat(
                        Stream.of(session.lines().isEmpty() ? session.row().choosingUntil : minute),
                        FirstCharge.nextDue(session.row()).stream()))
                .map(time -> time.isAfter(site.now()) && time.isBefore(minute) ? time : minute)
                .min(Comparator.naturalOrder());
    }
}
