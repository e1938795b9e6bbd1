package org.chargeby.sources;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.chargeby.input.Field;
import org.chargeby.supply.Curves;
import org.chargeby.supply.Panels;
import org.jspecify.annotations.Nullable;

/** Open-Meteo's forecast or ensemble of irradiance. Each value is the mean of the hour that ends at its stamp. */
final class OpenMeteo implements Service.Sun {
    private static final String TILTED = "global_tilted_irradiance";
    private static final String FLAT = "shortwave_radiation";
    private static final Duration HOUR = Duration.ofHours(1);

    /** W/m² in each hour, for each member. */
    record Irradiance(List<Instant> ends, List<List<Double>> members, boolean tilted) {}

    private final Account account;
    private final boolean ensemble;

    OpenMeteo(Field settings, boolean ensemble) {
        this.ensemble = ensemble;
        boolean paid = settings.get("apiKey").optional().isPresent();
        account = new Account(
                settings,
                "https://" + (paid ? "customer-" : "") + (ensemble ? "ensemble-" : "") + "api.open-meteo.com");
        if (!paid && settings.get("baseUrl").optional().isEmpty()) {
            Account.requirePrivateUse(settings, "without a key, Open-Meteo is for non-commercial use only");
        }
    }

    @Override
    public Duration every() {
        return Duration.ofHours(ensemble ? 3 : 1);
    }

    /** Within 10,000 calls a day, where 40 members count as four. */
    @Override
    public Duration spacing() {
        return Duration.ofSeconds(ensemble ? 60 : 15);
    }

    @Override
    public Account account() {
        return account;
    }

    @Override
    public String credit() {
        return "Weather data by Open-Meteo.com, CC BY 4.0";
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
                "/v1/%slatitude=%.4f&longitude=%.4f&hourly=%s&tilt=%d&azimuth=%d&forecast_days=7&timezone=GMT%s",
                ensemble ? "ensemble?models=icon_seamless&" : "forecast?",
                panels.latitude(),
                panels.longitude(),
                TILTED,
                panels.tilt(),
                panels.azimuth() - 180,
                account.key().map(key -> "&apikey=" + key).orElse("")));
        JsonNode json = reply.json();
        account.requireSuccess(reply, json.path("reason").asText(), now);
        Irradiance light = read(json);
        return Spread.curves(light.members.stream()
                .map(member -> {
                    Spread output = new Spread(light.ends.get(0).minus(HOUR), light.ends.get(light.ends.size() - 1));
                    for (int n = 0; n < member.size(); n++) {
                        Instant end = light.ends.get(n);
                        double tilted = light.tilted
                                ? member.get(n)
                                : panels.tilted(member.get(n), end.minus(HOUR.dividedBy(2)));
                        output.add(end.minus(HOUR), end, panels.output(tilted));
                    }
                    return output;
                })
                .toList());
    }

    /** Hours that the main run has no value for are left out. A member without one takes the main run's. */
    static Irradiance read(JsonNode json) {
        JsonNode hourly = json.required("hourly");
        String name = hourly.has(TILTED) ? TILTED : FLAT;
        JsonNode main = hourly.required(name);
        ZoneOffset offset =
                ZoneOffset.ofTotalSeconds(json.path("utc_offset_seconds").asInt());
        List<Integer> known = IntStream.range(0, main.size())
                .filter(n -> main.get(n).isNumber())
                .boxed()
                .toList();
        return new Irradiance(
                known.stream()
                        .map(n -> LocalDateTime.parse(
                                        hourly.path("time").path(n).asText())
                                .toInstant(offset))
                        .toList(),
                hourly.properties().stream()
                        .filter(series -> series.getKey().matches(name + "(_member\\d+)?"))
                        .map(series -> known.stream()
                                .map(n -> series.getValue()
                                        .path(n)
                                        .asDouble(main.get(n).asDouble()))
                                .toList())
                        .toList(),
                name.equals(TILTED));
    }
}
