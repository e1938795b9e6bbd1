package org.chargeby.benchmarks;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chargeby.market.Car;
import org.chargeby.market.Due;
import org.chargeby.market.Grid;
import org.chargeby.market.Outlook;
import org.chargeby.market.Planner;
import org.chargeby.market.PriceTable;
import org.chargeby.market.Pricing;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Forecast;
import org.chargeby.supply.SolarHistory;
import org.chargeby.supply.Visit;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * A generated office car park on a Tuesday at 09:35, with four weeks of history and so 28 scenarios. Each connector has
 * 3 kW of grid, 2.5 kW of panels and 1.2 cars a working day, of which one in ten stays overnight.
 */
final class Office {
    static final Energy AMOUNT = Energy.ofKwh(20);
    static final Car ASKING = new Car(0, Power.ofKw(7), List.of());

    private static final Instant FIRST_DAY = Instant.parse("2026-05-05T00:00:00Z");
    private static final int DAYS = 28;
    private static final Instant NOW = FIRST_DAY.plus(Duration.ofDays(DAYS)).plus(Duration.ofMinutes(9 * 60 + 35));

    private final Random random = new Random(1);
    private final Power limit;
    private final double[] pricesByQuarter = new double[96];
    private final Forecast forecast;
    private final Timeline week = Timeline.from(NOW);
    private final List<Car> sold;

    /** With {@code dayAhead} every quarter hour of the day has a price of its own. Without, there are three. */
    Office(int connectors, boolean dayAhead) {
        limit = Power.ofKw(3.0 * connectors);
        int[] sun = sun(2500 * connectors);
        List<Visit> visits = visits(connectors * 6 / 5);
        forecast =
                new Forecast(new SolarHistory(FIRST_DAY, sun), new Power(sun[sun.length - 1]), visits, ZoneOffset.UTC);
        sold = visits.stream()
                .filter(visit -> visit.arrival().isBefore(NOW) && week.boundAtOrBefore(visit.deadline()) > 0)
                .map(this::partlyCharged)
                .toList();
        Arrays.setAll(pricesByQuarter, quarter -> {
            double level = quarter < 32 || quarter >= 84 ? 0.22 : quarter < 64 ? 0.14 : 0.4;
            return dayAhead ? level + 0.04 * random.nextGaussian() : level;
        });
    }

    /** All that the market does for one menu: the forecast, what can be guaranteed, and a week of prices. */
    List<BigDecimal> menu() {
        Outlook outlook = outlook();
        PriceTable table = PriceTable.of(
                week,
                Pricing.guaranteed(outlook.grid(), sold, ASKING),
                Pricing.costs(outlook, sold, ASKING, AMOUNT),
                BigDecimal.ZERO);
        return table.rows().stream()
                .filter(row -> row.covers(AMOUNT))
                .map(row -> table.price(AMOUNT, row))
                .toList();
    }

    /** All that it does for one replan: the forecast, how much to take now, and who gets it. */
    List<Energy> replan() {
        int last = sold.stream().mapToInt(Car::departure).max().orElseThrow();
        return Planner.shares(outlook(week.until(week.bound(last))), sold);
    }

    Outlook outlook() {
        return outlook(week);
    }

    List<Car> sold() {
        return sold;
    }

    private Outlook outlook(Timeline timeline) {
        List<Double> prices = IntStream.range(0, timeline.slots())
                .mapToObj(slot -> pricesByQuarter[(int) (timeline.bound(slot).getEpochSecond() / 900 % 96)])
                .toList();
        List<Energy> limits = IntStream.range(0, timeline.slots())
                .mapToObj(slot -> limit.over(timeline.length(slot)))
                .toList();
        return new Outlook(
                new Grid(timeline, prices, limits, 0.03, Grid.Solar.WITHIN_LIMIT), forecast.scenarios(timeline));
    }

    private int[] sun(int peakWatts) {
        double[] sky = random.doubles(DAYS + 1, 0.3, 1).toArray();
        int[] watts = new int[(int) Duration.between(FIRST_DAY, NOW).dividedBy(Timeline.QUARTER)];
        Arrays.setAll(watts, n -> {
            double height = Math.max(0, -Math.cos(Math.PI * (n % 96) / 48));
            return (int) (peakWatts * height * sky[n / 96] * random.nextDouble(0.7, 1));
        });
        return watts;
    }

    private List<Visit> visits(int perWorkingDay) {
        List<Visit> visits = new ArrayList<>();
        for (int day = 0; day <= DAYS; day++) {
            Instant midnight = FIRST_DAY.plus(Duration.ofDays(day));
            DayOfWeek weekday = midnight.atZone(ZoneOffset.UTC).getDayOfWeek();
            boolean weekend = weekday == DayOfWeek.SATURDAY || weekday == DayOfWeek.SUNDAY;
            for (int n = 0; n < (weekend ? perWorkingDay / 10 : perWorkingDay); n++) {
                Instant arrival = midnight.plus(n % 4 == 0 ? hours(10, 16) : hours(6, 10));
                Instant departure = arrival.plus(n % 10 == 9 ? hours(16, 24) : hours(4, 10));
                if (arrival.isBefore(NOW)) {
                    visits.add(new Visit(arrival, departure, Energy.ofKwh(random.nextDouble(4, 22)), ASKING.power()));
                }
            }
        }
        return visits;
    }

    private Car partlyCharged(Visit visit) {
        long left = Duration.between(NOW, visit.deadline()).toSeconds();
        long stay = Duration.between(visit.arrival(), visit.deadline()).toSeconds();
        Energy owed = new Energy(visit.energy().wh() * left / stay);
        return new Car(0, visit.power(), List.of(new Due(week.boundAtOrAfter(visit.deadline()), owed)));
    }

    private Duration hours(int from, int to) {
        return Duration.ofSeconds(random.nextInt(from * 3600, to * 3600));
    }
}
