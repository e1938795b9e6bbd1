package org.chargeby.backtest;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.chargeby.market.Outlook;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Forecast;
import org.chargeby.supply.Visit;

/**
 * What a site knows during a replay. Every decision sees the records through this, and so sees nothing of its future.
 */
final class Memory {
    /** Until its history is this long, a site expects no cars. */
    static final Duration LEARNING = Duration.ofDays(6);

    private final Replay replay;
    private final List<Visit> visits;

    Memory(Replay replay) {
        this.replay = replay;
        // A driver states the amount and the deadline on arrival, so a stay is known from then on.
        visits = Stream.concat(replay.history().stream(), replay.stays().stream())
                .map(stay -> new Visit(stay.arrival(), stay.departure(), replay.wish(stay), replay.carPower()))
                .toList();
    }

    /** The outlook from the start of a quarter hour, whose own sun is known. */
    Outlook outlook(Timeline timeline) {
        Instant now = timeline.bound(0);
        Instant oldest = now.minus(Forecast.MEMORY);
        List<Visit> known = visits.stream()
                .filter(visit ->
                        !visit.arrival().isBefore(oldest) && !visit.arrival().isAfter(now))
                .toList();
        Forecast forecast = new Forecast(
                replay.sun().before(now),
                replay.sun().at(now),
                known,
                replay.site().zone());
        return new Outlook(replay.grid(timeline), forecast.scenarios(timeline));
    }
}
