package org.chargeby.supply;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.time.YearMonth;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * What a site's sources have found out. It is stored with the site's settings, so that no plan needs a query for it,
 * and so that a session's copy of the settings holds every price that its bill goes by.
 *
 * @param forecastAt when the stored solar forecast came, if there is one
 */
public record Learned(
        MarketPrices prices,
        @Nullable Instant forecastAt,
        @Nullable MonthsPeak peak,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Surcharges surcharges) {
    public static final Learned NOTHING = new Learned(MarketPrices.NONE, null, null);

    /** The highest mean power from the grid in a quarter hour of a month. */
    public record MonthsPeak(YearMonth month, long watts) {}

    public Learned(MarketPrices prices, @Nullable Instant forecastAt, @Nullable MonthsPeak peak) {
        this(prices, forecastAt, peak, null);
    }

    public Learned withSurcharges(@Nullable Surcharges newer) {
        return new Learned(prices, forecastAt, peak, newer);
    }

    public Learned withPrices(MarketPrices newer) {
        return new Learned(newer, forecastAt, peak, surcharges);
    }

    public Learned withForecastAt(@Nullable Instant time) {
        return new Learned(prices, time, peak, surcharges);
    }

    public Learned withPeak(MonthsPeak higher) {
        return new Learned(prices, forecastAt, higher, surcharges);
    }

    /** The peak so far in a month. */
    public Power peakIn(YearMonth month) {
        return new Power(peak != null && peak.month.equals(month) ? peak.watts : 0);
    }
}
