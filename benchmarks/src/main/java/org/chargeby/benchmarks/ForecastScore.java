package org.chargeby.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.chargeby.backtest.Sun;
import org.chargeby.files.Hints;
import org.chargeby.input.UserFile;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Forecast;
import org.chargeby.supply.SolarHistory;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * Scores the scenarios against a site's record. On each day at 09:00 it forecasts the surplus of the next eight hours
 * from what was known before, and compares that with what came.
 */
public final class ForecastScore {
    private static final LocalTime ASKED = LocalTime.of(9, 0);
    private static final int QUARTERS = 32;

    private final ZoneId zone;
    private final Instant start;
    private final int[] surplus;

    private ForecastScore(Path solar, Path building, ZoneId zone) {
        this.zone = zone;
        Sun used = Sun.read(UserFile.read(building), Hints.in(zone), System.err::println);
        List<Sun.Sample> made = Sun.read(UserFile.read(solar), Hints.in(zone), System.err::println)
                .samples();
        start = made.get(0).time();
        surplus = made.stream()
                .mapToInt(each -> (int)
                        Math.max(0, each.power().minus(used.at(each.time())).watts()))
                .toArray();
    }

    public static void main(String[] args) {
        if (args.length != 3) {
            System.err.println("Usage: ForecastScore SOLAR_FILE BUILDING_FILE TIME_ZONE");
            System.exit(2);
        }
        new ForecastScore(Path.of(args[0]), Path.of(args[1]), ZoneId.of(args[2])).print();
    }

    private void print() {
        int days = 0;
        int below = 0;
        int above = 0;
        double crps = 0;
        double asYesterday = 0;
        LocalDate first = LocalDate.ofInstant(start.plus(Forecast.MEMORY), zone).plusDays(1);
        for (LocalDate day = first; quarter(day) + QUARTERS <= surplus.length; day = day.plusDays(1)) {
            double[] scenarios = scenarios(quarter(day));
            double came = kwh(quarter(day));
            days++;
            below += came < percentile(scenarios, 0.1) ? 1 : 0;
            above += came > percentile(scenarios, 0.9) ? 1 : 0;
            crps += crps(scenarios, came);
            asYesterday += Math.abs(came - kwh(quarter(day.minusDays(1))));
        }
        System.out.printf(
                Locale.ROOT,
                "%d days: %.1f%% within the 10th to 90th percentile, %.1f%% below, %.1f%% above%n",
                days,
                100.0 * (days - below - above) / days,
                100.0 * below / days,
                100.0 * above / days);
        System.out.printf(
                Locale.ROOT,
                "CRPS %.2f kWh, the same as yesterday %.2f kWh, ratio %.3f%n",
                crps / days,
                asYesterday / days,
                crps / asYesterday);
    }

    /**
     * In kWh, sorted. The present reading is the quarter hour that has just ended, so nothing of the future is used.
     */
    private double[] scenarios(int now) {
        SolarHistory history = new SolarHistory(start, Arrays.copyOf(surplus, now));
        Timeline timeline = Timeline.even(start.plus(Timeline.QUARTER.multipliedBy(now)), Timeline.QUARTER, QUARTERS);
        return new Forecast(history, new Power(surplus[now - 1]), List.of(), zone)
                .scenarios(timeline).stream()
                        .mapToDouble(scenario ->
                                scenario.solar().stream().mapToLong(Energy::wh).sum() / 1000.0)
                        .sorted()
                        .toArray();
    }

    private int quarter(LocalDate day) {
        return (int) Duration.between(start, day.atTime(ASKED).atZone(zone).toInstant())
                .dividedBy(Timeline.QUARTER);
    }

    private double kwh(int from) {
        return Arrays.stream(surplus, from, from + QUARTERS).sum() / 4000.0;
    }

    /** Between the two nearest ranks, as spreadsheets and NumPy have it. */
    private static double percentile(double[] sorted, double share) {
        double rank = share * (sorted.length - 1);
        int low = (int) rank;
        return sorted[low] + (rank - low) * (sorted[Math.min(low + 1, sorted.length - 1)] - sorted[low]);
    }

    /** The continuous ranked probability score of equally likely values. */
    private static double crps(double[] values, double came) {
        double error =
                Arrays.stream(values).map(value -> Math.abs(value - came)).sum() / values.length;
        double spread = Arrays.stream(values)
                .flatMap(one -> Arrays.stream(values).map(other -> Math.abs(one - other)))
                .sum();
        return error - spread / (2.0 * values.length * values.length);
    }
}
