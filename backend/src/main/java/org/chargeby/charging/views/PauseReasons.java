package org.chargeby.charging.views;

import java.time.Instant;
import java.util.Comparator;
import java.util.stream.Stream;
import org.chargeby.charging.Pause;
import org.chargeby.charging.SessionView;
import org.chargeby.control.Installation;
import org.chargeby.db.Tx;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Forecasts;
import org.chargeby.supply.Tariff;
import org.chargeby.units.Energy;

/** Says why a car that is still owed energy is being given none. */
final class PauseReasons {

    private PauseReasons() {}

    static boolean applies(SessionView session) {
        return session.trouble() == null
                && (session.state() == SessionView.State.BUNDLE || session.state() == SessionView.State.STANDARD)
                && session.plan().stream().limit(1).noneMatch(present -> present.currentA() > 0);
    }

    static Pause of(Tx tx, SessionView session, Installation site, Forecasts forecasts) {
        Instant now = site.now();
        Instant deadline = session.bundle().stream()
                .map(SessionView.BundleLine::deadline)
                .max(Comparator.naturalOrder())
                .orElse(now);
        if (session.state() == SessionView.State.STANDARD || !deadline.isAfter(now)) {
            return Pause.TURN;
        }
        Timeline timeline = Timeline.from(now).until(deadline);
        var scenarios = forecasts
                .of(tx, site.site().id, site.settings().forForecast(), site.sun(), now)
                .scenarios(timeline);
        long sunny = scenarios.stream()
                .filter(scenario -> scenario.solar().stream().anyMatch(Energy::isPositive))
                .count();
        if (2 * sunny > scenarios.size()) {
            return Pause.SUN;
        }
        Tariff tariff = site.settings().tariff();
        boolean cheaper = Stream.iterate(now, deadline::isAfter, time -> time.plus(Timeline.QUARTER))
                .anyMatch(time -> tariff.at(time).compareTo(tariff.at(now)) < 0);
        return cheaper ? Pause.PRICE : Pause.TURN;
    }
}
