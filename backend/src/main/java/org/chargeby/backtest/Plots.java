package org.chargeby.backtest;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chargeby.input.Json;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;

/** The series that a {@link Report} draws. Times are seconds of the epoch, and powers are in kW. */
final class Plots {
    private static final int MENUS = 4;
    private static final int HOURS_PER_BAND = 3;
    private static final Duration MENU_SHOWN = Duration.ofDays(1);
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEEE d MMMM", Locale.ENGLISH);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("EEE d MMM, HH:mm", Locale.ENGLISH);

    private final Backtest backtest;
    private final Replay replay;
    private final Timeline timeline;
    private final ZoneId zone;

    Plots(Backtest backtest) {
        this.backtest = backtest;
        replay = backtest.replay();
        timeline = replay.timeline();
        zone = replay.site().zone();
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("currency", replay.site().currency().getCurrencyCode())
                .put("zone", zone.normalized().getId().replaceFirst("^Z$", "UTC"))
                .put("limit", kw(replay.limit()));
        json.set("time", series(slot -> BigDecimal.valueOf(timeline.bound(slot).getEpochSecond())));
        json.set("sun", series(slot -> kw(replay.solar(slot))));
        json.set("model", series(slot -> kw(backtest.model().load().get(slot))));
        json.set("atOnce", series(slot -> kw(backtest.atOnce().load().get(slot))));
        json.set("price", series(slot -> replay.site().tariff().at(timeline.bound(slot))));
        LocalDate day = busiestDay();
        json.putObject("day")
                .put("title", DAY.format(day))
                .put("from", timeline.boundAtOrAfter(day.atStartOfDay(zone).toInstant()))
                .put(
                        "to",
                        timeline.boundAtOrAfter(
                                day.plusDays(1).atStartOfDay(zone).toInstant()));
        ArrayNode menus = json.putArray("menus");
        typicalMenus().forEach(menu -> menus.add(plot(menu)));
        return json;
    }

    private LocalDate busiestDay() {
        Map<LocalDate, Energy> days = new TreeMap<>();
        for (int slot = 0; slot < timeline.slots(); slot++) {
            days.merge(
                    LocalDate.ofInstant(timeline.bound(slot), zone),
                    backtest.model().load().get(slot),
                    Energy::plus);
        }
        return days.entrySet().stream()
                .filter(day -> !day.getKey().isAfter(replay.to()))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** From each of the busiest parts of the day, the menu in the middle by its mean price. */
    private List<Outcome.Menu> typicalMenus() {
        Outcome.Sales sales = backtest.model().outcome().sales();
        List<Outcome.Menu> shown = sales == null ? List.of() : sales.menus();
        Map<Integer, List<Outcome.Menu>> bands = shown.stream()
                .filter(menu -> options(menu).size() > 1)
                .sorted(Comparator.comparingDouble(Plots::meanPrice))
                .collect(groupingBy(menu -> menu.shownAt().atZone(zone).getHour() / HOURS_PER_BAND));
        return bands.entrySet().stream()
                .sorted(Comparator.comparingInt(band -> -band.getValue().size()))
                .limit(MENUS)
                .sorted(Map.Entry.comparingByKey())
                .map(band -> band.getValue().get(band.getValue().size() / 2))
                .toList();
    }

    private ObjectNode plot(Outcome.Menu menu) {
        ObjectNode json = Json.object()
                .put("title", "%s: %s kWh".formatted(TIME.format(menu.shownAt().atZone(zone)), rounded(menu.amount())));
        for (Outcome.Option option : options(menu)) {
            json.withArray("time").add(option.deadline().getEpochSecond());
            json.withArray("price").add(option.pricePerKwh());
            json.withArray("standard").add(replay.site().standardPrice().at(option.deadline()));
        }
        return json;
    }

    private static List<Outcome.Option> options(Outcome.Menu menu) {
        Instant last = menu.shownAt().plus(MENU_SHOWN);
        return menu.options().stream()
                .filter(option -> !option.deadline().isAfter(last))
                .toList();
    }

    private static double meanPrice(Outcome.Menu menu) {
        return options(menu).stream()
                .mapToDouble(Outcome.Option::pricePerKwh)
                .average()
                .orElseThrow();
    }

    private ArrayNode series(IntFunction<BigDecimal> value) {
        ArrayNode series = Json.array();
        IntStream.range(0, timeline.slots())
                .forEach(slot -> series.add(value.apply(slot).stripTrailingZeros()));
        return series;
    }

    private static BigDecimal kw(Energy inSlot) {
        return inSlot.per(Timeline.QUARTER).kw();
    }

    private static String rounded(Energy amount) {
        return String.format(Locale.ENGLISH, "%.1f", amount.kwh());
    }
}
