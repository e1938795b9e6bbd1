package org.chargeby.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.chargeby.backtest.Sun;
import org.chargeby.building.KeptRoom;
import org.chargeby.files.Hints;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.input.UserFile;
import org.chargeby.supply.Forecast;
import org.chargeby.supply.LoadHistory;
import org.chargeby.supply.LoadHistory.Quarter;
import org.chargeby.supply.RoomRule;
import org.chargeby.units.Power;

/**
 * Scores the rules for the building's room against its record. Each evening at 18:00 it takes the room from the 28 days
 * before, sums what that frees until 07:00, and counts the quarter hours of the next 24 hours that passed it.
 */
public final class RoomScore {
    private static final LocalTime EVENING = LocalTime.of(18, 0);
    private static final LocalTime MORNING = LocalTime.of(7, 0);

    private RoomScore() {}

    public static void main(String[] args) {
        if (args.length != 3) {
            System.err.println("Usage: RoomScore BUILDING_FILE TIME_ZONE HOLIDAY_REGION");
            System.exit(2);
        }
        List<Quarter> loads = Sun.read(
                        UserFile.read(Path.of(args[0])), Hints.in(ZoneId.of(args[1])), System.err::println)
                .samples()
                .stream()
                .map(sample -> new Quarter(sample.time(), sample.power().watts()))
                .toList();
        print("The peak", loads, site(args[1], args[2], RoomRule.PEAK));
        for (int margin : List.of(0, 10, 20, 30, 40)) {
            print("By the hour, " + margin + "%", loads, site(args[1], args[2], new RoomRule(true, false, margin)));
        }
    }

    private static void print(String name, List<Quarter> loads, SiteSettings site) {
        DoubleSummaryStatistics peakKw = new DoubleSummaryStatistics();
        DoubleSummaryStatistics freedKwh = new DoubleSummaryStatistics();
        DoubleSummaryStatistics overKw = new DoubleSummaryStatistics();
        int quarters = 0;
        int daysOver = 0;
        ZonedDateTime evening = loads.get(0)
                .from()
                .plus(Forecast.MEMORY)
                .atZone(site.zone())
                .plusDays(1)
                .with(EVENING);
        for (;
                evening.plusDays(1)
                        .toInstant()
                        .isBefore(loads.get(loads.size() - 1).from());
                evening = evening.plusDays(1)) {
            Instant now = evening.toInstant();
            KeptRoom kept =
                    KeptRoom.of(site, new LoadHistory(between(loads, now.minus(Forecast.MEMORY), now), List.of()));
            Function<Instant, Power> room = kept.overTime(site);
            peakKw.accept(kept.peak().watts() / 1000.0);
            freedKwh.accept(between(
                            loads, now, evening.plusDays(1).with(MORNING).toInstant())
                    .stream()
                    .mapToDouble(quarter ->
                            kept.peak().minus(room.apply(quarter.from())).watts() / 4000.0)
                    .sum());
            long overBefore = overKw.getCount();
            for (Quarter quarter : between(loads, now, evening.plusDays(1).toInstant())) {
                quarters++;
                long over = quarter.watts() - room.apply(quarter.from()).watts();
                if (over > 0) {
                    overKw.accept(over / 1000.0);
                }
            }
            daysOver += overKw.getCount() > overBefore ? 1 : 0;
        }
        System.out.printf(
                Locale.ROOT,
                "%s: peak %.1f kW; %.1f kWh more a night (%.1f to %.1f); passed in %d of %d quarter hours, on %d of %d days, by %.1f kW (at most %.1f)%n",
                name,
                peakKw.getAverage(),
                freedKwh.getAverage(),
                freedKwh.getMin(),
                freedKwh.getMax(),
                overKw.getCount(),
                quarters,
                daysOver,
                freedKwh.getCount(),
                overKw.getAverage(),
                Math.max(0, overKw.getMax()));
    }

    private static List<Quarter> between(List<Quarter> loads, Instant from, Instant before) {
        return loads.stream()
                .filter(quarter ->
                        !quarter.from().isBefore(from) && quarter.from().isBefore(before))
                .toList();
    }

    /** A site whose connection is no limit. */
    private static SiteSettings site(String zone, String region, RoomRule rule) {
        ObjectNode site = Json.read("""
                {"name": "Scored", "currency": "EUR", "gridLimitKw": 1000000, "voltage": 230,
                 "gridPrices": [{"from": "00:00", "price": 0}], "exportPrice": 0, "markup": 0}""", ObjectNode.class);
        return SiteSettings.read(
                site.put("timeZone", zone).put("holidayRegion", region).set("buildingRoom", rule.toJson()));
    }
}
