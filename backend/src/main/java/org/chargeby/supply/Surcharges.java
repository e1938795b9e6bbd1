package org.chargeby.supply;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.market.Car;
import org.chargeby.market.Outlook;
import org.chargeby.market.Scarcity;
import org.chargeby.market.Timeline;

/**
 * What the standard price carries on top in each hour of the local week: the most that the menu's surcharges come to in
 * any scenario. So not choosing is no way round them.
 *
 * @param hours from Monday 00:00
 */
public record Surcharges(LocalDate madeOn, List<BigDecimal> hours) {
    private static final int WEEK = 7 * 24;

    /** For the hours of the outlook's timeline, which must not be longer than a week. */
    public static Surcharges of(Outlook outlook, List<Car> sold, ZoneId zone) {
        Timeline timeline = outlook.grid().timeline();
        double[] worst = Scarcity.worstSurcharges(outlook, sold);
        List<BigDecimal> hours = new ArrayList<>(Collections.nCopies(WEEK, BigDecimal.ZERO));
        for (int slot = 0; slot < worst.length; slot++) {
            int hour = hourOf(LocalDateTime.ofInstant(timeline.bound(slot), zone));
            hours.set(
                    hour,
                    hours.get(hour)
                            .max(BigDecimal.valueOf(worst[slot])
                                    .setScale(4, RoundingMode.HALF_UP)
                                    .stripTrailingZeros()));
        }
        return new Surcharges(LocalDate.ofInstant(timeline.bound(0), zone), hours);
    }

    /** Hour by hour the higher of the two. */
    public Surcharges max(Surcharges other) {
        return new Surcharges(
                madeOn,
                IntStream.range(0, WEEK)
                        .mapToObj(hour -> hours.get(hour).max(other.hours.get(hour)))
                        .toList());
    }

    Surcharges less(BigDecimal most) {
        return new Surcharges(
                madeOn,
                hours.stream()
                        .map(price -> price.subtract(most).max(BigDecimal.ZERO))
                        .toList());
    }

    public boolean addsNothing() {
        return hours.stream().allMatch(price -> price.signum() == 0);
    }

    BigDecimal at(LocalDateTime time) {
        return hours.get(hourOf(time));
    }

    private static int hourOf(LocalDateTime time) {
        return 24 * (time.getDayOfWeek().getValue() - 1) + time.getHour();
    }
}
