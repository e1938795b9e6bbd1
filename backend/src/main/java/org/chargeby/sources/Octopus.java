package org.chargeby.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.chargeby.input.Field;

/** Octopus Agile's unit rates, in pence and newest first. They are taken without VAT, which is the site's tax. */
final class Octopus implements Service.Market {
    private static final int MOST_PAGES = 20;

    private final Account account;
    private final String path;

    Octopus(Field settings) {
        account = new Account(settings, "https://api.octopus.energy");
        String product = Account.code(settings.get("product"), "[A-Z0-9-]{1,50}", "a product code like AGILE-24-10-01");
        String region = Account.code(settings.get("zone"), "[A-P]", "the region's letter, from A to P");
        path = "/v1/products/%1$s/electricity-tariffs/E-1R-%1$s-%2$s/standard-unit-rates/?".formatted(product, region);
    }

    @Override
    public Duration spacing() {
        return Duration.ofSeconds(2);
    }

    @Override
    public Account account() {
        return account;
    }

    @Override
    public String credit() {
        return "Prices by Octopus Energy";
    }

    @Override
    public List<Price> prices(Instant from, Instant to, Instant now) {
        List<Price> prices = new ArrayList<>();
        String query = "page_size=1500&period_from=" + from + "&period_to=" + to;
        for (int page = 0; page < MOST_PAGES; page++) {
            Web.Reply reply = account.get(path + query);
            JsonNode json = reply.json();
            account.requireSuccess(reply, json.path("detail").asText(), now);
            prices.addAll(read(json, to));
            if (!json.path("next").isTextual()) {
                return prices;
            }
            // Only the query is taken, so that an answer cannot send the server to another host.
            query = URI.create(json.get("next").asText()).getRawQuery();
        }
        throw new Trouble("Its answer has more than " + MOST_PAGES + " pages");
    }

    /** A rate without an end is taken to hold until {@code until}. */
    static List<Price> read(JsonNode json, Instant until) {
        return json.required("results")
                .valueStream()
                .filter(rate -> rate.path("value_exc_vat").isNumber()
                        && !rate.path("payment_method").asText().equals("NON_DIRECT_DEBIT"))
                .map(rate -> new Price(
                        OffsetDateTime.parse(rate.required("valid_from").asText())
                                .toInstant(),
                        rate.path("valid_to").isTextual()
                                ? OffsetDateTime.parse(rate.get("valid_to").asText())
                                        .toInstant()
                                : until,
                        rate.get("value_exc_vat").decimalValue().scaleByPowerOfTen(-2),
                        "GBP"))
                .toList();
    }
}
