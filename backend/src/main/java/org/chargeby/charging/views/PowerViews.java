package org.chargeby.charging.views;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.chargeby.charging.PowerView;
import org.chargeby.charging.PowerView.Quarter;
import org.chargeby.charging.Usage;
import org.chargeby.control.Installation;
import org.chargeby.control.SessionProfile;
import org.chargeby.control.Steps;
import org.chargeby.db.Tx;
import org.chargeby.market.Scenario;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Forecasts;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** Builds a {@link PowerView}. */
public final class PowerViews {
    private static final Duration BACK = Duration.ofHours(8);
    private static final Duration FORWARD = Duration.ofHours(16);

    private PowerViews() {}

    public static PowerView of(Tx tx, Installation site, Forecasts forecasts) {
        Instant now = site.now();
        NavigableMap<Instant, Power> limits = limits(tx, site);
        List<Quarter> past = new Usage(tx, site.site().id, now.minus(BACK), now)
                .quarters().stream()
                        .filter(each -> !each.from().plus(Timeline.QUARTER).isAfter(now))
                        .map(each -> quarter(
                                each.from(), Timeline.QUARTER, each.surplus(), each.load(), at(limits, each.from())))
                        .toList();
        return new PowerView(now, past, ahead(tx, site, forecasts, limits));
    }

    /** The site's limit from each time at which an external one may change it. */
    private static NavigableMap<Instant, Power> limits(Tx tx, Installation site) {
        Instant from = Timeline.quarterOf(site.now().minus(BACK));
        NavigableMap<Instant, Power> limits = new TreeMap<>();
        Stream.concat(
                        Stream.of(from),
                        tx.circuits().limits(site.site().id, from).stream()
                                .flatMap(limit -> Stream.of(limit.startsAt, limit.endsAt)))
                .filter(time -> !time.isBefore(from) && time.isBefore(site.now().plus(FORWARD)))
                .forEach(time -> limits.computeIfAbsent(time, then -> new Installation(tx, site.site(), then).limit()));
        return limits;
    }

    private static Power at(NavigableMap<Instant, Power> limits, Instant time) {
        return requireNonNull(limits.floorEntry(time)).getValue();
    }

    private static List<Quarter> ahead(
            Tx tx, Installation site, Forecasts forecasts, NavigableMap<Instant, Power> limits) {
        Instant now = site.now();
        Timeline timeline = Timeline.from(now).until(now.plus(FORWARD));
        List<Scenario> scenarios = forecasts
                .of(tx, site.site().id, site.settings().forForecast(), site.sun(), now)
                .scenarios(timeline);
        Steps watts = site.ports().stream()
                .flatMap(port -> port.running().stream()
                        .flatMap(profile -> new SessionProfile(profile).desired().stream())
                        .map(desired -> desired.map(amps -> amps * port.wattsPerAmp())))
                .reduce(Steps.ZERO, Steps::plus);
        List<Quarter> quarters = new ArrayList<>();
        for (int n = 0; n < timeline.slots(); n++) {
            int slot = n;
            List<Energy> sun = scenarios.stream()
                    .map(scenario -> scenario.solar().get(slot))
                    .sorted()
                    .toList();
            Energy load = watts.energy(timeline.bound(slot), timeline.bound(slot + 1), power -> power);
            quarters.add(quarter(
                    timeline.bound(slot),
                    timeline.length(slot),
                    sun.get(sun.size() / 2),
                    load,
                    at(limits, timeline.bound(slot))));
        }
        return quarters;
    }

    private static Quarter quarter(Instant from, Duration length, Energy sun, Energy load, Power limit) {
        return new Quarter(
                from,
                sun.per(length).kw(),
                load.per(length).kw(),
                load.minus(sun).max(Energy.ZERO).per(length).kw(),
                limit.kw());
    }
}
