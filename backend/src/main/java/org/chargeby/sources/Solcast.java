package org.chargeby.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.input.Field;
import org.chargeby.supply.Curves;
import org.chargeby.supply.Panels;
import org.jspecify.annotations.Nullable;

/** Solcast's rooftop forecast: three percentiles of the mean kW in each period that ends at a stamp. */
final class Solcast implements Service.Sun {
    private static final int MEMBERS = 10;

    record Period(Instant from, Instant to, double lowKw, double medianKw, double highKw) {
        /** A straight line through the median and the 10th or the 90th percentile. */
        double kw(double quantile) {
            return medianKw + (quantile - 0.5) / 0.4 * (quantile < 0.5 ? medianKw - lowKw : highKw - medianKw);
        }
    }

    private final Account account;
    /** The account has one for each plane. */
    private final List<String> rooftops;

    private final int callsPerDay;

    Solcast(Field settings) {
        account = new Account(settings, "https://api.solcast.com.au");
        settings.get("apiKey").secret(1);
        rooftops = Arrays.stream(Account.code(
                                settings.get("rooftopId"),
                                "[\\w-]{1,50}(, ?[\\w-]{1,50}){0,4}",
                                "the rooftop's resource id, like 1a2b-3c4d-5e6f-7a8b, or up to five with commas between")
                        .split(", ?", -1))
                .distinct()
                .toList();
        callsPerDay = settings.get("callsPerDay")
                .optional()
                .map(field -> field.integer(rooftops.size(), 96))
                .orElse(10);
    }

    @Override
    public Duration every() {
        return spacing();
    }

    @Override
    public Duration spacing() {
        return Duration.ofDays(1).dividedBy(callsPerDay / rooftops.size()).plusSeconds(1);
    }

    @Override
    public Account account() {
        return account;
    }

    @Override
    public String credit() {
        return "Forecast by Solcast";
    }

    /** The panels are described in the account. */
    @Override
    public boolean needsPanels() {
        return false;
    }

    @Override
    public Curves output(@Nullable Panels panels, Instant now) {
        return Spread.sum(
                rooftops.stream().map(rooftop -> ofRooftop(rooftop, now)).toList());
    }

    private Curves ofRooftop(String rooftop, Instant now) {
        Web.Reply reply = account.get("/rooftop_sites/%s/forecasts?format=json&hours=168&api_key=%s"
                .formatted(rooftop, account.key().orElseThrow()));
        JsonNode json = reply.json();
        if (reply.status == 429) {
            throw json.at("/response_status/error_code").asText().equals("TooManyRequests")
                    ? Account.spent(now.truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(1)), now)
                    : Trouble.unserved("It is busy");
        }
        account.requireSuccess(reply, json.at("/response_status/message").asText(), now);
        List<Period> periods = read(json);
        return Spread.curves(IntStream.range(0, MEMBERS)
                .mapToObj(n -> {
                    Spread output = new Spread(periods.get(0).from, periods.get(periods.size() - 1).to);
                    periods.forEach(
                            period -> output.add(period.from, period.to, 1000 * period.kw((n + 0.5) / MEMBERS)));
                    return output;
                })
                .toList());
    }

    /** Oldest first. */
    static List<Period> read(JsonNode json) {
        return json.required("forecasts")
                .valueStream()
                .map(each -> {
                    Instant end = Instant.parse(each.required("period_end").asText());
                    double median = each.required("pv_estimate").asDouble();
                    return new Period(
                            end.minus(Duration.parse(each.required("period").asText())),
                            end,
                            each.path("pv_estimate10").asDouble(median),
                            median,
                            each.path("pv_estimate90").asDouble(median));
                })
                .sorted(Comparator.comparing(Period::to))
                .toList();
    }
}
