package org.chargeby.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.chargeby.input.Field;
import org.chargeby.supply.Curves;
import org.chargeby.supply.Panels;
import org.jspecify.annotations.Nullable;

/** An outside service, as one site has set it up. */
interface Service {
    /** How often to ask. */
    Duration every();

    /** The least time between two calls under one quota, whichever sites they are for. */
    Duration spacing();

    Account account();

    /** Whom to name beside its data. */
    String credit();

    /** A service that forecasts the panels' output. */
    interface Sun extends Service {
        Curves output(@Nullable Panels panels, Instant now);

        /** The spacing after a site's calls, of which there is one for each plane that the service is told of. */
        default Duration spacing(int planes) {
            return spacing().multipliedBy(needsPanels() ? planes : 1);
        }

        default boolean needsPanels() {
            return true;
        }

        static Sun read(JsonNode json) {
            Field settings =
                    Field.root(json).only("service", "baseUrl", "apiKey", "privateUse", "rooftopId", "callsPerDay");
            return switch (settings.get("service").text(50)) {
                case "OPEN_METEO" -> new OpenMeteo(settings, false);
                case "OPEN_METEO_ENSEMBLE" -> new OpenMeteo(settings, true);
                case "FORECAST_SOLAR" -> new ForecastSolar(settings);
                case "SOLCAST" -> new Solcast(settings);
                default ->
                    throw settings.get("service")
                            .invalid("must be OPEN_METEO, OPEN_METEO_ENSEMBLE, FORECAST_SOLAR or SOLCAST");
            };
        }
    }

    /** A service that publishes day-ahead prices. */
    interface Market extends Service {
        /** A price per kWh, before tax. */
        record Price(Instant from, Instant to, BigDecimal perKwh, String currency) {}

        List<Price> prices(Instant from, Instant to, Instant now);

        @Override
        default Duration every() {
            return Duration.ofHours(1);
        }

        static Market read(JsonNode json) {
            Field settings = Field.root(json)
                    .only("service", "baseUrl", "apiKey", "privateUse", "zone", "product", "exchangeRate");
            return switch (settings.get("service").text(50)) {
                case "ENTSOE" -> new Entsoe(settings);
                case "ENERGY_CHARTS" -> new EnergyCharts(settings);
                case "OCTOPUS" -> new Octopus(settings);
                default -> throw settings.get("service").invalid("must be ENTSOE, ENERGY_CHARTS or OCTOPUS");
            };
        }
    }
}
