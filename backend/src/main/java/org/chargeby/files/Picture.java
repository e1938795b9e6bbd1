package org.chargeby.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.input.Json;
import org.chargeby.market.Timeline;

/**
 * What was read, small enough to draw. Its course over the whole time shows gaps and spikes, and its day shows a wrong
 * zone, or a load that was taken for sun.
 */
public final class Picture {
    private static final int MOST_STEPS = 200;
    private static final Duration DAY = Duration.ofDays(1);

    private final ZoneId zone;
    private final Instant from;
    private final Duration step;
    private final int steps;
    private final ObjectNode json = Json.object();
    private final ArrayNode curves;

    private Picture(String unit, Instant first, Instant last, ZoneId zone) {
        this.zone = zone;
        from = Timeline.quarterOf(first);
        Duration length = Duration.between(from, last);
        Duration grain = length.dividedBy(MOST_STEPS).toHours() >= 3 ? DAY : Timeline.QUARTER;
        step = grain.multipliedBy(length.dividedBy(grain) / MOST_STEPS + 1);
        steps = (int) length.dividedBy(step) + 1;
        curves = json.put("unit", unit)
                .put("from", from.toString())
                .put("stepMinutes", step.toMinutes())
                .putArray("curves");
    }

    /** The highest power of each step, and the mean of each hour of the day. There must be a reading, oldest first. */
    public static ObjectNode ofReadings(List<Reading> readings, boolean withSun, ZoneId zone) {
        Picture picture = new Picture(
                "kW",
                readings.get(0).takenAt(),
                readings.get(readings.size() - 1).takenAt(),
                zone);
        if (withSun) {
            picture.add(
                    "sun",
                    readings,
                    Reading::takenAt,
                    each -> each.solarW() / 1e3,
                    DoubleSummaryStatistics::getMax,
                    DoubleSummaryStatistics::getAverage);
        }
        List<Reading> loads =
                readings.stream().filter(each -> each.buildingW() != null).toList();
        if (!loads.isEmpty()) {
            picture.add(
                    "building",
                    loads,
                    Reading::takenAt,
                    each -> requireNonNull(each.buildingW()) / 1e3,
                    DoubleSummaryStatistics::getMax,
                    DoubleSummaryStatistics::getAverage);
        }
        return picture.json;
    }

    /** The same for prices. */
    public static ObjectNode ofPrices(List<QuarterPrice> prices, ZoneId zone) {
        Picture picture = new Picture(
                "/kWh", prices.get(0).startsAt(), prices.get(prices.size() - 1).startsAt(), zone);
        picture.add(
                "price",
                prices,
                QuarterPrice::startsAt,
                each -> each.price().doubleValue(),
                DoubleSummaryStatistics::getMax,
                DoubleSummaryStatistics::getAverage);
        return picture.json;
    }

    /** The energy of the cars that came in each step, and in each hour of the day. */
    public static ObjectNode ofSessions(SessionFile file, ZoneId zone) {
        Picture picture = new Picture(
                "kWh", file.overview().from().toInstant(), file.overview().to().toInstant(), zone);
        picture.add(
                "sessions",
                file.entries(),
                SessionFile.Entry::arrival,
                each -> each.energy().wh() / 1e3,
                DoubleSummaryStatistics::getSum,
                DoubleSummaryStatistics::getSum);
        return picture.json;
    }

    private <T> void add(
            String name,
            List<T> points,
            Function<T, Instant> time,
            ToDoubleFunction<T> value,
            ToDoubleFunction<DoubleSummaryStatistics> ofStep,
            ToDoubleFunction<DoubleSummaryStatistics> ofHour) {
        List<DoubleSummaryStatistics> course =
                Stream.generate(DoubleSummaryStatistics::new).limit(steps).toList();
        List<DoubleSummaryStatistics> day =
                Stream.generate(DoubleSummaryStatistics::new).limit(24).toList();
        for (T point : points) {
            Instant at = time.apply(point);
            course.get((int) ((at.getEpochSecond() - from.getEpochSecond()) / step.toSeconds()))
                    .accept(value.applyAsDouble(point));
            day.get(at.atZone(zone).getHour()).accept(value.applyAsDouble(point));
        }
        ObjectNode curve = curves.addObject().put("name", name);
        write(curve.putArray("course"), course, ofStep);
        write(curve.putArray("day"), day, ofHour);
    }

    private static void write(
            ArrayNode list, List<DoubleSummaryStatistics> sums, ToDoubleFunction<DoubleSummaryStatistics> figure) {
        sums.forEach(sum -> list.add(
                sum.getCount() == 0
                        ? null
                        : BigDecimal.valueOf(figure.applyAsDouble(sum)).setScale(4, RoundingMode.HALF_UP)));
    }
}
