package org.chargeby.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.market.Bill;
import org.chargeby.market.Grid;
import org.chargeby.market.Scarcity;
import org.chargeby.market.Timeline;
import org.chargeby.supply.DemandCharge;
import org.chargeby.supply.Forecasts;
import org.chargeby.supply.Learned;
import org.chargeby.supply.MarketRules;
import org.chargeby.supply.Panels;
import org.chargeby.supply.RoomRule;
import org.chargeby.supply.Tariff;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * A site as the operator describes it.
 *
 * @param voltage per phase
 * @param choosing how long a driver has to choose before the session goes on without a choice
 * @param offlineCurrentA what an idle connector keeps for a car that arrives during an outage
 * @param buildingPeak the part of the grid limit that is left to the building
 * @param solarOnTop whether the chargers may go beyond the grid limit while the sun covers the difference
 * @param repriceEarlyLeave whether a driver who leaves early pays what the earlier deadline would have cost
 */
public record SiteSettings(
        String name,
        Currency currency,
        Power gridLimit,
        int voltage,
        Tariff tariff,
        BigDecimal exportPrice,
        BigDecimal markup,
        Duration choosing,
        int offlineCurrentA,
        Power buildingPeak,
        boolean solarOnTop,
        boolean repriceEarlyLeave,
        @Nullable Panels panels,
        @Nullable DemandCharge demandCharge,
        Learned learned,
        RoomRule buildingRoom,
        MarketRules rules) {

    private static final double MAX_PRICE = 100_000;
    private static final double MAX_KW = 1_000_000;

    private static final String LEARNED = "learned";

    /** Every event of a site reads its settings, and those of its sessions. */
    private static final Cache<String, SiteSettings> PARSED = Caffeine.newBuilder()
            .maximumWeight(4 << 20)
            .weigher((String json, SiteSettings settings) -> json.length())
            .build();

    /** A site with the plain market, which keeps room for its building's peak around the clock. */
    public SiteSettings(
            String name,
            Currency currency,
            Power gridLimit,
            int voltage,
            Tariff tariff,
            BigDecimal exportPrice,
            BigDecimal markup,
            Duration choosing,
            int offlineCurrentA,
            Power buildingPeak,
            boolean solarOnTop,
            boolean repriceEarlyLeave,
            @Nullable Panels panels,
            @Nullable DemandCharge demandCharge,
            Learned learned) {
        this(
                name,
                currency,
                gridLimit,
                voltage,
                tariff,
                exportPrice,
                markup,
                choosing,
                offlineCurrentA,
                buildingPeak,
                solarOnTop,
                repriceEarlyLeave,
                panels,
                demandCharge,
                learned,
                RoomRule.PEAK,
                MarketRules.PLAIN);
    }

    /** Reads the API's form. */
    public static SiteSettings read(JsonNode json) {
        return read(json, Learned.NOTHING);
    }

    private static SiteSettings read(JsonNode json, Learned learned) {
        Field site = Field.root(json)
                .only(
                        "id",
                        "name",
                        "timeZone",
                        "currency",
                        "gridLimitKw",
                        "voltage",
                        "gridPrices",
                        "exportPrice",
                        "markup",
                        "choosingSeconds",
                        "offlineCurrentA",
                        "buildingPeakKw",
                        "buildingRoom",
                        "earlyKwh",
                        "earlyMinutes",
                        "scarcityPrice",
                        "surchargeStandard",
                        "priceCircuits",
                        "solarOnTop",
                        "repriceEarlyLeave",
                        "holidayRegion",
                        "holidays",
                        "dayAhead",
                        "demandCharge",
                        "panels");
        return new SiteSettings(
                site.get("name").text(100),
                site.get("currency").parsed(SiteSettings::currency, "an ISO 4217 code like EUR"),
                Power.ofKw(site.get("gridLimitKw").decimal(0.001, MAX_KW)),
                site.get("voltage")
                        .decimal(90, 1000)
                        .setScale(0, RoundingMode.HALF_UP)
                        .intValue(),
                Tariff.read(site, learned.prices()),
                site.get("exportPrice").decimal(-MAX_PRICE, MAX_PRICE),
                site.get("markup").decimal(-MAX_PRICE, MAX_PRICE),
                Duration.ofSeconds(site.get("choosingSeconds")
                        .optional()
                        .map(field -> field.integer(0, 3600))
                        .orElse(300)),
                site.get("offlineCurrentA")
                        .optional()
                        .map(SiteSettings::offlineCurrent)
                        .orElse(0),
                site.get("buildingPeakKw")
                        .optional()
                        .map(field -> Power.ofKw(field.decimal(0, MAX_KW)))
                        .orElse(Power.ZERO),
                site.get("solarOnTop").optional().map(Field::bool).orElse(false),
                site.get("repriceEarlyLeave").optional().map(Field::bool).orElse(true),
                site.get("panels").optional().map(Panels::read).orElse(null),
                site.get("demandCharge").optional().map(DemandCharge::read).orElse(null),
                learned,
                site.get("buildingRoom").optional().map(RoomRule::read).orElse(RoomRule.PEAK),
                MarketRules.read(site));
    }

    /** Reads what {@link #toStored} wrote. */
    public static SiteSettings stored(String text) {
        return PARSED.get(text, key -> {
            ObjectNode json = Json.read(text, ObjectNode.class);
            JsonNode learned = json.remove(LEARNED);
            return read(json, learned == null ? Learned.NOTHING : Json.read(Json.write(learned), Learned.class));
        });
    }

    /** The API's form, and what has been learned. */
    public String toStored() {
        return Json.write(learned.equals(Learned.NOTHING) ? toJson() : toJson().putPOJO(LEARNED, learned));
    }

    public SiteSettings with(Learned newer) {
        return read(toJson(), newer);
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("name", name)
                .put("timeZone", zone().getId())
                .put("currency", currency.getCurrencyCode())
                .put("gridLimitKw", gridLimit.kw())
                .put("voltage", voltage);
        tariff.write(json);
        rules.write(json);
        if (panels != null) {
            json.set("panels", panels.toJson());
        }
        if (demandCharge != null) {
            json.set("demandCharge", demandCharge.toJson());
        }
        if (!buildingRoom.equals(RoomRule.PEAK)) {
            json.set("buildingRoom", buildingRoom.toJson());
        }
        return json.put("exportPrice", exportPrice)
                .put("markup", markup)
                .put("choosingSeconds", choosing.toSeconds())
                .put("offlineCurrentA", offlineCurrentA)
                .put("buildingPeakKw", buildingPeak.kw())
                .put("solarOnTop", solarOnTop)
                .put("repriceEarlyLeave", repriceEarlyLeave);
    }

    public ZoneId zone() {
        return tariff.zone();
    }

    public Forecasts.Site forForecast() {
        return new Forecasts.Site(zone(), panels, buildingPeak, learned.forecastAt());
    }

    /** What energy costs without a bundle. */
    public Tariff standardPrice() {
        return tariff.plus(markup).with(rules.surchargeStandard() ? learned.surcharges() : null);
    }

    public Bill.Terms terms() {
        return new Bill.Terms(standardPrice(), currency, repriceEarlyLeave);
    }

    /** The site's grid, given what is left of its limit in each slot. A slot that spans two prices has the higher. */
    public Grid grid(Timeline timeline, List<Energy> limits, Grid.Solar solar) {
        List<Double> prices = IntStream.range(0, timeline.slots())
                .mapToObj(slot -> tariff.highest(timeline.bound(slot), timeline.bound(slot + 1))
                        .doubleValue())
                .toList();
        return new Grid(timeline, prices, limits, exportPrice.doubleValue(), solar);
    }

    /** The grid with the surcharges that menus carry. {@code paidFor} is asked only at a site with a demand charge. */
    public Grid forPrices(Grid grid, Function<DemandCharge, List<Power>> paidFor) {
        return Scarcity.priced(
                withDemandCharge(grid, paidFor), rules.scarcityPrice().doubleValue());
    }

    /** The same without the price on scarce capacity. */
    public Grid withDemandCharge(Grid grid, Function<DemandCharge, List<Power>> paidFor) {
        return demandCharge == null ? grid : demandCharge.surcharged(grid, paidFor.apply(demandCharge));
    }

    /** The grid with the costs that the plan avoids. */
    public Grid forPlan(Grid grid, Function<DemandCharge, List<Power>> paidFor) {
        return Scarcity.priced(
                demandCharge == null ? grid : demandCharge.forPlan(grid, paidFor.apply(demandCharge)),
                rules.scarcityPrice().doubleValue());
    }

    private static Currency currency(String code) {
        Currency currency = Currency.getInstance(code.toUpperCase(Locale.ROOT));
        if (currency.getDefaultFractionDigits() < 0) {
            throw new IllegalArgumentException("not money");
        }
        return currency;
    }

    private static int offlineCurrent(Field field) {
        int amps = field.integer(0, 1000);
        if (amps > 0 && amps < 6) {
            throw field.invalid("must be 0 or at least 6, for cars do not charge below 6 A");
        }
        return amps;
    }
}
