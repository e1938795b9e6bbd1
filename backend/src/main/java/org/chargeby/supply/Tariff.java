package org.chargeby.supply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.chargeby.input.Field;
import org.chargeby.market.CostCurve;
import org.chargeby.market.PriceRule;
import org.chargeby.market.PriceSchedule;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** What a kWh from the grid costs at each time: by the site's own rates, or by the day-ahead market. */
public final class Tariff implements PriceSchedule {
    private static final int DECIMALS = 6;

    /** The tax is on the market's price and the fees together. */
    private record DayAhead(Rates fees, BigDecimal taxPercent, MarketPrices prices) {}

    private final ZoneId zone;
    private final Holidays holidays;
    private final Rates rates;
    private final @Nullable DayAhead dayAhead;
    private final BigDecimal markup;
    private final @Nullable Surcharges surcharges;
    private final PriceRule rule;

    private Tariff(
            ZoneId zone,
            Holidays holidays,
            Rates rates,
            @Nullable DayAhead dayAhead,
            BigDecimal markup,
            @Nullable Surcharges surcharges,
            PriceRule rule) {
        this.surcharges = surcharges;
        this.rule = rule;
        this.zone = zone;
        this.holidays = holidays;
        this.rates = rates;
        this.dayAhead = dayAhead;
        this.markup = markup;
    }

    /** Reads its part of a site's settings. The market's prices count only if those ask for them. */
    public static Tariff read(Field site, MarketPrices prices) {
        Holidays holidays = Holidays.read(site);
        return new Tariff(
                site.get("timeZone").parsed(ZoneId::of, "a time zone like Europe/Berlin"),
                holidays,
                Rates.read(site.get("gridPrices"), holidays),
                site.get("dayAhead")
                        .optional()
                        .map(field -> new DayAhead(
                                Rates.read(field.only("fees", "taxPercent").get("fees"), holidays),
                                field.get("taxPercent")
                                        .optional()
                                        .map(tax -> tax.decimal(0, 100))
                                        .orElse(BigDecimal.ZERO),
                                prices))
                        .orElse(null),
                BigDecimal.ZERO,
                null,
                PriceRule.PLAIN);
    }

    public void write(ObjectNode site) {
        rates.write(site.putArray("gridPrices"));
        holidays.write(site);
        if (dayAhead != null) {
            dayAhead.fees.write(site.putObject("dayAhead")
                    .put("taxPercent", dayAhead.taxPercent)
                    .putArray("fees"));
        }
    }

    public ZoneId zone() {
        return zone;
    }

    public boolean isHoliday(LocalDate day) {
        return holidays.contains(day);
    }

    public boolean followsMarket() {
        return dayAhead != null;
    }

    public boolean varies() {
        return followsMarket() || rates.varies() || surcharges != null;
    }

    public Tariff plus(BigDecimal more) {
        return new Tariff(zone, holidays, rates, dayAhead, markup.add(more), surcharges, rule);
    }

    public Tariff with(@Nullable Surcharges hourly) {
        return new Tariff(zone, holidays, rates, dayAhead, markup, hourly, rule);
    }

    /** The standard price as a driver pays it. */
    public Tariff under(PriceRule drivers) {
        return new Tariff(zone, holidays, rates, dayAhead, markup, surcharges, drivers);
    }

    /** The same with each hour's surcharge lowered by up to this much. */
    public Tariff withoutSurchargesUpTo(BigDecimal most) {
        return surcharges == null ? this : with(surcharges.less(most));
    }

    @Override
    public BigDecimal at(Instant time) {
        LocalDateTime local = LocalDateTime.ofInstant(time, zone);
        return rule.standardPrice(Optional.ofNullable(dayAhead)
                .flatMap(market -> market.prices
                        .at(time, zone)
                        .map(price -> price.add(market.fees.at(local))
                                .multiply(BigDecimal.ONE.add(market.taxPercent.movePointLeft(2)))
                                .setScale(DECIMALS, RoundingMode.HALF_UP)))
                .orElseGet(() -> rates.at(local))
                .add(surcharges == null ? markup : markup.add(surcharges.at(local))));
    }

    @Override
    public Instant holdsUntil(Instant time) {
        // Counted in the present offset and cut at a change of the clocks, so that days of 23 and 25 hours are right.
        OffsetDateTime local = time.atZone(zone).toOffsetDateTime();
        Instant next = rates.next(local.toLocalDateTime()).toInstant(local.getOffset());
        if (dayAhead != null) {
            next = Collections.min(List.of(
                    next,
                    dayAhead.fees.next(local.toLocalDateTime()).toInstant(local.getOffset()),
                    Timeline.quarterOf(time).plus(Timeline.QUARTER)));
        }
        if (surcharges != null) {
            next = Collections.min(List.of(
                    next, local.truncatedTo(ChronoUnit.HOURS).plusHours(1).toInstant()));
        }
        var clocksChange = zone.getRules().nextTransition(time);
        return clocksChange != null && clocksChange.getInstant().isBefore(next) ? clocksChange.getInstant() : next;
    }

    /** What any part of an amount costs that is taken at a steady power from a time on. */
    public CostCurve atOnce(Energy amount, Power power, Instant from) {
        List<CostCurve.Step> steps = new ArrayList<>();
        BigDecimal price = BigDecimal.ZERO;
        long wh = 0;
        for (Instant time = from;
                wh < amount.wh() && time.isBefore(from.plus(Timeline.HORIZON));
                time = holdsUntil(time)) {
            if (steps.isEmpty() || at(time).compareTo(price) != 0) {
                steps.add(new CostCurve.Step(wh, at(time).subtract(price).doubleValue()));
                price = at(time);
            }
            wh += power.over(Duration.between(time, holdsUntil(time))).wh();
        }
        return new CostCurve(steps);
    }

    /** The same as a bound on a menu, once this price carries the menu's surcharges. Before that it would undo them. */
    public @Nullable CostCurve ceiling(Energy amount, Power power, Instant from) {
        return surcharges == null || surcharges.addsNothing() ? null : atOnce(amount, power, from);
    }

    /** The highest price in force between two times. */
    public BigDecimal highest(Instant from, Instant to) {
        BigDecimal highest = at(from);
        for (Instant time = holdsUntil(from); time.isBefore(to); time = holdsUntil(time)) {
            highest = highest.max(at(time));
        }
        return highest;
    }
}
