package org.chargeby.setup;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Planning;
import org.chargeby.control.Installation;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Car;
import org.chargeby.market.Grid;
import org.chargeby.market.Outlook;
import org.chargeby.market.Pricing;
import org.chargeby.market.Scarcity;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a site that an import can change.
 *
 * @param limitKw the least that the chargers may take together in the next 24 hours
 * @param dayPrice per kWh of 20 kWh within 24 hours, for a car that came now to the empty site, or null if so much
 *     could not be guaranteed
 */
record Standing(
        BigDecimal limitKw,
        BigDecimal standardPrice,
        @Nullable BigDecimal dayPrice) {
    private static final Energy AMOUNT = new Energy(20_000);
    private static final Car CAR = new Car(0, new Power(11_000), List.of());

    static Standing of(Tx tx, SiteRow site, Instant now) {
        Installation installation = new Installation(tx, site, now);
        SiteSettings settings = installation.settings();
        Timeline day = Timeline.from(now).until(now.plus(Duration.ofDays(1)));

        // A planning of its own, for those that plan keep the visits for a quarter of an hour.
        Outlook outlook = Scarcity.priced(
                new Planning().outlook(LiveSite.load(tx, installation), day),
                settings.rules().scarcityPrice().doubleValue());
        Grid grid = outlook.grid();
        boolean guaranteed =
                Pricing.guaranteed(grid, List.of(), CAR).get(day.slots()).compareTo(AMOUNT) >= 0;
        return new Standing(
                lowestLimit(installation, grid).kw(),
                settings.standardPrice().at(now),
                guaranteed
                        ? BigDecimal.valueOf(Pricing.costs(outlook, List.of(), CAR, AMOUNT)
                                        .get(day.slots())
                                        .perKwh(AMOUNT))
                                .add(settings.markup())
                                .setScale(4, RoundingMode.HALF_UP)
                        : null);
    }

    private static Power lowestLimit(Installation installation, Grid grid) {
        // The first slot is cut short, and its whole watt-hours are coarse.
        return IntStream.range(1, grid.timeline().slots())
                .mapToObj(slot -> grid.limits().get(slot).per(grid.timeline().length(slot)))
                .reduce(installation.limit(), Power::min);
    }
}
