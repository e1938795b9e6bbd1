package org.chargeby.sources;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.chargeby.input.Field;
import org.chargeby.supply.Curves;
import org.chargeby.supply.Panels;
import org.jspecify.annotations.Nullable;

/** Forecast.Solar's estimate: the energy of each period that ends at a stamp, with none at night. */
final class ForecastSolar implements Service.Sun {
    private static final int CALLS_AN_HOUR = 12;

    private final Account account;

    ForecastSolar(Field settings) {
        account = new Account(settings, "https://api.forecast.solar");
    }

    @Override
    public Duration every() {
        return Duration.ofHours(1);
    }

    @Override
    public Duration spacing() {
        return spacing(1);
    }

    /** Only whole rounds of calls fit in an hour's quota. */
    @Override
    public Duration spacing(int planes) {
        return Duration.ofMinutes(62).dividedBy(CALLS_AN_HOUR / planes);
    }

    @Override
    public Account account() {
        return account;
    }

    @Override
    public String credit() {
        return "Forecast by Forecast.Solar";
    }

    @Override
    public Curves output(@Nullable Panels panels, Instant now) {
        return Spread.sum(requireNonNull(panels).planes().stream()
                .map(plane -> ofPlane(plane, now))
                .toList());
    }

    private Curves ofPlane(Panels panels, Instant now) {
        Web.Reply reply = account.get(String.format(
                Locale.ROOT,
                "%s/estimate/%.4f/%.4f/%d/%d/%s?time=iso8601",
                account.key().map(key -> "/" + key).orElse(""),
                panels.latitude(),
                panels.longitude(),
                panels.tilt(),
                panels.azimuth() - 180,
                panels.peak().kw()));
        JsonNode json = reply.json();
        JsonNode retryAt = json.at("/message/ratelimit/retry-at");
        if (reply.status == 429 && retryAt.isTextual()) {
            throw Account.spent(OffsetDateTime.parse(retryAt.asText()).toInstant(), now);
        }
        account.requireSuccess(reply, json.at("/message/text").asText(), now);
        return read(json);
    }

    static Curves read(JsonNode json) {
        NavigableMap<Instant, Double> wh = new TreeMap<>();
        for (var period : json.requiredAt("/result/watt_hours_period").properties()) {
            wh.put(time(period.getKey(), json), period.getValue().asDouble());
        }
        Spread output = new Spread(wh.firstKey(), wh.lastKey());
        wh.tailMap(wh.firstKey(), false).forEach((end, energy) -> {
            Instant start = wh.lowerKey(end);
            output.add(start, end, energy * 3600 / Duration.between(start, end).toSeconds());
        });
        return Spread.curves(List.of(output));
    }

    /** Unless it is asked otherwise, it writes the panels' local time. */
    private static Instant time(String stamp, JsonNode json) {
        return stamp.contains("T")
                ? OffsetDateTime.parse(stamp).toInstant()
                : LocalDateTime.parse(stamp.replace(' ', 'T'))
                        .atZone(ZoneId.of(json.at("/message/info/timezone").asText()))
                        .toInstant();
    }
}
