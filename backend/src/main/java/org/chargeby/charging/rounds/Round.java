package org.chargeby.charging.rounds;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.planning.Planning;
import org.chargeby.charging.sales.AutomaticPurchases;
import org.chargeby.charging.stay.Idling;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.Verdicts;
import org.chargeby.control.Bays;
import org.chargeby.control.Installation;
import org.chargeby.control.Leftovers;
import org.chargeby.control.Links;
import org.chargeby.control.Port;
import org.chargeby.control.Writes;
import org.chargeby.db.Change;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.Order;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a site, in one transaction: record the chargers' answers, plan if that is due, and find what to send.
 *
 * @param unsettled the chargers from which an answer to a profile is to be expected
 */
record Round(List<Writes.Command> commands, List<Cure> cures, Set<String> unsettled, Optional<Instant> next) {
    /** A deadline is judged this much later, when the reading that spans it has come. */
    private static final Duration LAST_READING = Duration.ofSeconds(90);

    /**
     * Looking for room to top up in is as much work as a menu, so without an event it is done only every so many
     * minutes.
     */
    private static final int TOP_UP_MINUTES = 5;

    /**
     * Runs one.
     *
     * @param busy the chargers that have yet to answer
     * @param news whether something has happened on this server, rather than on another that has told of it
     */
    static Round run(
            Tx tx,
            Installation loaded,
            List<Writes.Outcome> outcomes,
            Planning planning,
            Links links,
            Set<String> busy,
            boolean news) {
        SiteRow site = loaded.site();
        boolean due = site.planAt != null && !site.planAt.isAfter(loaded.now());
        for (Writes.Outcome outcome : outcomes) {
            due |= outcome.record(loaded);
        }
        List<Cure> cures = new ArrayList<>();
        Installation installation = due ? plan(tx, loaded, planning, cures) : loaded;
        if (news || due || !outcomes.isEmpty()) {
            tx.changed(Change.site(site.id));
            installation.ports().stream()
                    .map(Port::charger)
                    .filter(links::isElsewhere)
                    .map(charger -> requireNonNull(charger.node))
                    .distinct()
                    .forEach(node -> tx.nodes().announce(NodeNews.planned(node, site.id)));
        }
        return new Round(
                Writes.due(installation, links, busy, id -> tx.get(SessionRow.class, id).transactionId),
                cures,
                installation.ports().stream()
                        .filter(port -> port.isSteerable() && port.isUnsettled())
                        .map(port -> port.charger().id)
                        .collect(Collectors.toSet()),
                Stream.concat(Stream.ofNullable(site.planAt), Writes.nextRetry(installation).stream())
                        .min(Comparator.naturalOrder()));
    }

    /** Returns the installation as it is afterwards. */
    private static Installation plan(Tx tx, Installation loaded, Planning planning, List<Cure> cures) {
        SiteRow site = loaded.site();
        Instant now = loaded.now();
        LiveSite first = LiveSite.load(tx, loaded);
        first.parked().forEach(parked -> new MeterRound(first, parked).takeIn(cures));
        boolean changed = Interruptions.endLostTransactions(first);
        changed |= StrayLoads.dropStale(tx, loaded);
        LiveSite live = changed ? LiveSite.load(tx, new Installation(tx, site, now)) : first;
        List<Session> waiting = Interruptions.attend(tx, live.installation(), cures);

        // Before a profile that was left over is cleared, its charger has the chance to show that it is still in use.
        live.installation().ports().stream()
                .filter(Leftovers::takeTurnToAsk)
                .forEach(port -> cures.addAll(
                        List.of(Cure.askFor(Order.Wanted.STATUS, port), Cure.askFor(Order.Wanted.METER_VALUES, port))));

        planning.plan(live);
        boolean topUp = Instant.EPOCH.equals(site.planAt) || now.getEpochSecond() / 60 % TOP_UP_MINUTES == 0;
        List.copyOf(live.parked()).forEach(parked -> AutomaticPurchases.buy(planning, live, parked, topUp));

        boolean full = Bays.free(live.installation()).isEmpty();
        for (Parked parked : live.parked()) {
            parked.session().edit().announceIfReady(tx, now);
            new Idling(tx, parked.session(), parked.port(), now).count(full);
            judge(live, parked);
            new Risk(live, parked).note();
        }
        new StandingAlerts(live, waiting).update();
        site.planAt = nextPlan(live, waiting).orElse(null);
        return live.installation();
    }

    /** An offline charger may have kept the deadline by itself, so it is judged when it has handed in its readings. */
    private static void judge(LiveSite site, Parked parked) {
        Instant by = site.now().minus(LAST_READING);
        if (parked.port().charger().online
                && !parked.port().health().linkSince().isAfter(by)) {
            new Verdicts(site.tx(), parked.session(), parked.port(), site.now()).passDue(by);
        }
    }

    /**
     * On the minute, so that a plan falls on the start of every slot. A site at which all is quiet waits for an event.
     */
    private static Optional<Instant> nextPlan(LiveSite site, List<Session> waiting) {
        Instant minute = site.now().truncatedTo(ChronoUnit.MINUTES).plusSeconds(60);
        List<@Nullable Instant> wanted = new ArrayList<>();
        for (Parked parked : site.parked()) {
            SessionRow row = parked.session().row();
            wanted.add(parked.session().lines().isEmpty() ? row.choosingUntil : minute);
            FirstCharge.nextDue(row).ifPresent(wanted::add);
            Interruptions.lostAt(parked).ifPresent(wanted::add);
        }
        waiting.forEach(
                session -> wanted.addAll(Arrays.asList(minute, session.row().restartAt, session.row().rebillAt)));
        site.installation().strayLoads().forEach(load -> wanted.add(load.since()));
        if (site.installation().ports().stream().anyMatch(port -> port.health().keepsDropping())) {
            wanted.add(minute);
        }
        return wanted.stream()
                .flatMap(Stream::ofNullable)
                .map(time -> time.isAfter(site.now()) && time.isBefore(minute) ? time : minute)
                .min(Comparator.naturalOrder());
    }
}
