package org.chargeby.charging;

import java.time.Instant;
import java.util.Comparator;
import java.util.stream.Stream;
import org.chargeby.control.Installation;
import org.chargeby.db.Tx;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Forecasts;
import org.chargeby.supply.Tariff;
import org.chargeby.units.Energy;

/** Why a car that is still owed energy is being given none. */
public enum Pause {
    /** More sun is expected before its deadline. */
    SUN,
    /** The grid's price falls before its deadline. */
    PRICE,
    /** Nothing is gained by hurrying, or the power is needed by cars that leave sooner. */
    TURN;

    static boolean applies(SessionView session) {
        return (session.state() == SessionView.State.BUNDLE || session.state() == SessionView.State.STANDARD)
                && session.plan().stream().limit(1).noneMatch(present -> present.currentA() > 0);
    }

    static Pause of(Tx tx, SessionView session, Installation site, Forecasts forecasts) {
        Instant now = site.now();
        Instant deadline = session.bundle().stream()
                .map(SessionView.BundleLine::deadline)
                .max(Comparator.naturalOrder())
                .orElse(now);
        if (session.state() == SessionView.State.STANDARD || !deadline.isAfter(now)) {
            return TURN;
        }
        Timeline timeline = Timeline.from(now).until(deadline);
        var scenarios = forecasts
                .of(tx, site.site().id, site.settings().forForecast(), site.sun(), now)
                .scenarios(timeline);
        long sunny = scenarios.stream()
                .filter(scenario -> scenario.solar().stream().anyMatch(Energy::isPositive))
                .count();
        if (2 * sunny > scenarios.size()) {
            return SUN;
        }
        Tariff tariff = site.settings().tariff();
        boolean cheaper = Stream.iterate(now, deadline::isAfter, time -> time.plus(Timeline.QUARTER))
                .anyMatch(time -> tariff.at(time).compareTo(tariff.at(now)) < 0);
        return cheaper ? PRICE : TURN;
    }
}
