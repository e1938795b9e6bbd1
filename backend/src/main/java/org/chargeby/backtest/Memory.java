package org.chargeby.backtest;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Grid;
import org.chargeby.market.Outlook;
import org.chargeby.market.Scenario;
import org.chargeby.market.Timeline;
import org.chargeby.supply.DemandCharge;
import org.chargeby.supply.Forecast;
import org.chargeby.supply.Learned;
import org.chargeby.supply.Visit;
import org.chargeby.units.Power;

/**
 * What a site knows during a replay. Every decision sees the records through this, and so sees nothing of its future.
 */
final class Memory {
    /** Until its history is this long, a site expects no cars. */
    static final Duration LEARNING = Duration.ofDays(6);

    private final Replay replay;
    private final Map<Stay, Visit> visits = new LinkedHashMap<>();
    private Learned learned = Learned.NOTHING;
    private SiteSettings site;
    private Instant siteSeenAt;

    Memory(Replay replay) {
        this.replay = replay;
        siteSeenAt = replay.timeline().bound(0);
        site = replay.publication().siteAt(siteSeenAt);
        // A driver states the amount and the deadline on arrival, so a stay is known from then on.
        Stream.concat(replay.history().stream(), replay.stays().stream())
                .forEach(stay -> bought(stay, replay.drivers().leaving(stay)));
    }

    void bought(Stay stay, Instant deadline) {
        visits.put(stay, new Visit(stay.arrival(), deadline, replay.wish(stay), replay.carPower()));
    }

    void took(int slot, Power fromGrid) {
        if (fromGrid.compareTo(learned.peakIn(replay.month(slot))) > 0) {
            learned = learned.withPeak(new Learned.MonthsPeak(replay.month(slot), fromGrid.watts()));
        }
    }

    /** The site with the market's prices as they are known now. */
    SiteSettings site(Instant now) {
        if (!replay.publication().isUnchanged(siteSeenAt, now)) {
            siteSeenAt = now;
            site = replay.publication().siteAt(now);
        }
        return site;
    }

    /** The outlook for a price, from the start of a quarter hour whose own sun is known. */
    Outlook outlook(Timeline timeline) {
        return new Outlook(
                replay.site().forPrices(grid(timeline), charge -> paidFor(charge, timeline)), scenarios(timeline));
    }

    /** The same for the plan. */
    Outlook outlookForPlan(Timeline timeline) {
        return new Outlook(
                replay.site().forPlan(grid(timeline), charge -> paidFor(charge, timeline)), scenarios(timeline));
    }

    private Grid grid(Timeline timeline) {
        return replay.grid(site(timeline.bound(0)), timeline);
    }

    private List<Power> paidFor(DemandCharge charge, Timeline timeline) {
        return charge.paidFor(learned, timeline, replay.site().zone(), Power.ZERO);
    }

    private List<Scenario> scenarios(Timeline timeline) {
        Instant now = timeline.bound(0);
        Instant oldest = now.minus(Forecast.MEMORY);
        List<Visit> known = visits.values().stream()
                .filter(visit ->
                        !visit.arrival().isBefore(oldest) && !visit.arrival().isAfter(now))
                .toList();
        return new Forecast(
                        replay.sun().before(now),
                        replay.sun().at(now),
                        known,
                        replay.site().zone())
                .scenarios(timeline);
    }
}
