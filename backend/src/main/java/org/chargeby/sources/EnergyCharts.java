package org.chargeby.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chargeby.input.Field;
import org.chargeby.sources.Service.Market.Price;
import org.slf4j.LoggerFactory;

/** Energy-Charts' day-ahead prices: one list of starts and one of prices per MWh. */
final class EnergyCharts implements Service.Market {
    private static final Set<String> OPEN_ZONES = Set.of(
            "AT",
            "BE",
            "CH",
            "CZ",
            "DE-LU",
            "DE-AT-LU",
            "DK1",
            "DK2",
            "FR",
            "HU",
            "IT-North",
            "NL",
            "NO2",
            "PL",
            "SE4",
            "SI");
    private static final long LONGEST_STEP = 3600;

    private final Account account;
    private final String zone;

    EnergyCharts(Field settings) {
        account = new Account(settings, "https://api.energy-charts.info");
        zone = Account.code(settings.get("zone"), "[A-Z]{2}[\\w-]{0,30}", "a bidding zone like DE-LU");
        if (!OPEN_ZONES.contains(zone)) {
            Account.requirePrivateUse(
                    settings, "Energy-Charts gives the prices of " + zone + " for private and internal use only");
        }
    }

    /** Within two calls a minute. */
    @Override
    public Duration spacing() {
        return Duration.ofSeconds(31);
    }

    @Override
    public Account account() {
        return account;
    }

    @Override
    public String credit() {
        return "Prices by Energy-Charts.info"
                + (OPEN_ZONES.contains(zone)
                        ? ", from Bundesnetzagentur | SMARD.de, CC BY 4.0"
                        : ", for private and internal use only");
    }

    @Override
    public List<Price> prices(Instant from, Instant to, Instant now) {
        Web.Reply reply = account.get("/price?bzn=%s&start=%s&end=%s"
                .formatted(zone, LocalDate.ofInstant(from, ZoneOffset.UTC), LocalDate.ofInstant(to, ZoneOffset.UTC)));
        JsonNode json = reply.json();
        account.requireSuccess(reply, json.path("detail").asText(), now);
        if (json.path("deprecated").asBoolean()) {
            LoggerFactory.getLogger(EnergyCharts.class)
                    .warn("Energy-Charts says that the interface in use is deprecated");
        }
        return read(json);
    }

    /**
     * The step has changed before, so each price holds until the next stamp, and the last as long as the one before.
     */
    static List<Price> read(JsonNode json) {
        Matcher unit = Pattern.compile("([A-Z]{3}) ?(?:/|per) ?(?i:MWh|megawatt[ _-]?hours?)")
                .matcher(json.required("unit").asText());
        if (!unit.matches()) {
            throw new Trouble("Its prices are not per MWh");
        }
        JsonNode starts = json.required("unix_seconds");
        List<Price> prices = new ArrayList<>();
        long step = LONGEST_STEP;
        for (int n = 0; n < starts.size(); n++) {
            Instant start = Instant.ofEpochSecond(starts.get(n).asLong());
            if (n + 1 < starts.size()) {
                long gap = starts.get(n + 1).asLong() - start.getEpochSecond();
                step = gap > LONGEST_STEP ? step : gap;
            }
            JsonNode price = json.path("price").path(n);
            if (price.isNumber()) {
                prices.add(new Price(
                        start, start.plusSeconds(step), price.decimalValue().scaleByPowerOfTen(-3), unit.group(1)));
            }
        }
        return prices;
    }
}
