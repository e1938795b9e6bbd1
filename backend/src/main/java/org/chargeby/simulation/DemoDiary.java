package org.chargeby.simulation;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.api.Services;
import org.chargeby.billing.Gains;
import org.chargeby.charging.PowerView;
import org.chargeby.charging.PowerView.Quarter;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.Verdict;
import org.chargeby.charging.Views;
import org.chargeby.market.Timeline;
import org.chargeby.simulation.DemoScene.Tally;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** The demo's day: what the cars really took, and the backend's last word on its gains and its plan. */
final class DemoDiary {
    /** The backend's figures cost more than the rest of the page, so they are asked for only this often. */
    private static final Duration STEP = Duration.ofMinutes(5);

    private static final int MOST_SESSIONS = 200;

    private final DemoOffice office;
    private final CarPark park;
    private final List<Quarter> past = new ArrayList<>();
    private Instant quarterStart;
    private Energy meteredBefore = Energy.ZERO;
    private List<Quarter> ahead = List.of();
    private Tally tally;
    private boolean stale = true;

    DemoDiary(DemoOffice office) {
        this.office = office;
        park = office.park;
        tally = count(park.services());
        quarterStart = park.now();
        park.every(Timeline.QUARTER, quarterStart.plus(Timeline.QUARTER), this::closeQuarter);
        park.every(STEP, quarterStart, () -> stale = true);
    }

    void consult(Services services) {
        if (stale) {
            stale = false;
            tally = count(services);
            ahead = services.charging().views().power(DemoOffice.SITE).ahead();
        }
    }

    Tally tally() {
        return tally;
    }

    PowerView power() {
        Instant now = park.now();
        return new PowerView(
                now,
                today(Stream.concat(
                        past.stream(), now.isAfter(quarterStart) ? Stream.of(quarterSoFar()) : Stream.empty())),
                today(ahead.stream()
                        .filter(each -> Timeline.quarterOf(each.from())
                                .plus(Timeline.QUARTER)
                                .isAfter(now))
                        .map(each -> each.from().isAfter(now)
                                ? each
                                : new Quarter(now, each.solarKw(), each.loadKw(), each.gridKw(), each.limitKw()))));
    }

    private void closeQuarter() {
        past.removeIf(each -> each.from().isBefore(opening()));
        past.add(quarterSoFar());
        quarterStart = park.now();
        meteredBefore = metered();
    }

    private Quarter quarterSoFar() {
        return period(quarterStart, metered().minus(meteredBefore).per(Duration.between(quarterStart, park.now())));
    }

    private Energy metered() {
        return new Energy(
                park.chargers().stream().mapToLong(SimulatedCharger::meteredWh).sum());
    }

    private Tally count(Services services) {
        Instant opening = opening();
        Gains.Comparison gains = services.desk().gains().between(DemoOffice.SITE, opening, park.now());
        List<BigDecimal> atOnce = gains.atOnceKw();
        List<SessionView.BundleLine> judged = services
                .charging()
                .views()
                .sessions(new Views.Search(DemoOffice.SITE, null, null, null), MOST_SESSIONS)
                .stream()
                .flatMap(session -> session.bundle().stream())
                .filter(line -> line.outcome() != null && line.deadline().isAfter(opening))
                .toList();
        return new Tally(
                gains.currency(),
                gains.real(),
                gains.atOnce(),
                today(IntStream.range(0, atOnce.size())
                        .mapToObj(n -> period(
                                gains.from().plus(Timeline.QUARTER.multipliedBy(n)), Power.ofKw(atOnce.get(n))))),
                judged.stream()
                        .filter(line -> line.outcome() == Verdict.KEPT || line.outcome() == Verdict.CAR_FULL)
                        .count(),
                judged.size());
    }

    private Quarter period(Instant from, Power load) {
        Power sun = office.days.sun(from.plus(STEP));
        return new Quarter(
                from,
                sun.kw(),
                load.kw(),
                load.minus(sun).max(Power.ZERO).kw(),
                office.settings.gridLimit().kw());
    }

    private List<Quarter> today(Stream<Quarter> periods) {
        Instant opening = opening();
        Instant closing = office.days.closing(office.days.dayOf(opening));
        return periods.filter(
                        each -> !each.from().isBefore(opening) && each.from().isBefore(closing))
                .toList();
    }

    private Instant opening() {
        return office.days.opening(office.days.dayOf(park.now()));
    }
}
