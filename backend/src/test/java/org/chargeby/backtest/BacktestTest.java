package org.chargeby.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.Test;

/** An office with an evening peak: two weeks of history, then three days that are replayed. */
class BacktestTest {
    private static final Instant START = Instant.parse("2026-06-01T00:00:00Z");
    private static final LocalDate FROM = LocalDate.parse("2026-06-15");
    private static final int DAYS = 17;
    private static final Power CAR = Power.ofKw(7);
    private static final List<Stay> STAYS = stays();
    private static final int[] SUN = sun();
    private static final Backtest OFFICE = run(site(40, 0.05), STAYS, SUN);

    @Test
    void comesCloseToHindsightAndFarBelowTheOtherWays() {
        double least = OFFICE.hindsight().supplyCost().doubleValue();
        assertThat(OFFICE.model().unserved()).isEqualTo(Energy.ZERO);
        assertThat(OFFICE.model().supplyCost().doubleValue()).isBetween(least, 1.03 * least);
        assertThat(OFFICE.atOnce().supplyCost().doubleValue()).isGreaterThan(1.2 * least);
        assertThat(OFFICE.papersRule().supplyCost().doubleValue()).isGreaterThan(1.1 * least);
    }

    @Test
    void aTightSiteTurnsDemandAwayWhereThePapersRuleMissesDeadlines() {
        Backtest tight = run(site(9, 0), STAYS, SUN);
        assertThat(tight.model().unserved()).isGreaterThan(Energy.ZERO);
        assertThat(tight.model().outcome().missedDeadlines()).isZero();
        assertThat(tight.papersRule().outcome().missedDeadlines()).isPositive();
        for (Figures way : List.of(tight.model(), tight.atOnce(), tight.papersRule(), tight.hindsight())) {
            assertThat(way.peak()).isLessThanOrEqualTo(Power.ofKw(9));
            assertThat(way.delivered()).isLessThanOrEqualTo(tight.hindsight().delivered());
            assertKeepsToTheStays(tight.replay(), way.outcome());
        }
    }

    @Test
    void noDecisionDependsOnItsFuture() {
        Instant cut = Instant.parse("2026-06-16T09:00:00Z");
        int slot = OFFICE.replay().timeline().boundAtOrBefore(cut);
        int[] darkened = SUN.clone();
        Arrays.fill(darkened, (int) Duration.between(START, cut).toMinutes() / 15 + 1, darkened.length, 0);
        Backtest other = run(
                site(40, 0.05),
                STAYS.stream().filter(stay -> !stay.arrival().isAfter(cut)).toList(),
                darkened);

        assertThat(until(slot, other)).isNotEmpty().isEqualTo(until(slot, OFFICE));
        assertThat(until(slot + 12, other)).isNotEqualTo(until(slot + 12, OFFICE));
    }

    @Test
    void atTheBreakEvenMarkupTheRevenueIsTheCostOfSupply() {
        Backtest even = run(site(40, OFFICE.breakEvenMarkup().orElseThrow().doubleValue()), STAYS, SUN);
        assertThat(OFFICE.revenue().subtract(OFFICE.model().supplyCost())).isGreaterThan(BigDecimal.TEN);
        assertThat(even.revenue().subtract(even.model().supplyCost()).abs()).isLessThan(new BigDecimal("0.15"));
    }

    @Test
    void aStayOfMonthsIsServedWithinTheMenusHorizon() {
        Instant arrival = Instant.parse("2026-06-15T08:00:00Z");
        Stay parked = new Stay(1, "A", arrival, arrival.plus(Duration.ofDays(200)), Energy.ofKwh(30));
        Backtest backtest = run(site(40, 0), List.of(parked), SUN);

        assertThat(backtest.model().delivered()).isEqualTo(Energy.ofKwh(30));
        assertThat(backtest.model().outcome().schedule()).allMatch(charge -> charge.slot() < 32 + 7 * 96);
    }

    @Test
    void earlyEnergyLeavesFewerOfThoseWhoGoEarlyWithNothing() {
        List<Stay> early = STAYS.stream()
                .map(stay -> new Stay(
                        stay.row(),
                        "A",
                        stay.arrival(),
                        stay.arrival().plus(Duration.ofMinutes(150)),
                        stay.energy(),
                        stay.departure()))
                .toList();
        Outcome.Service plain = run(site(40, 0), early, SUN, Drivers.STATED).service();
        Outcome.Service served = run(changed(site(40, 0), "earlyKwh", 3), early, SUN, Drivers.STATED)
                .service();
        assertThat(plain.leftEarly()).isEqualTo(42);
        assertThat(plain.leftEmpty()).isPositive();
        assertThat(served.leftEmpty()).isZero();
    }

    @Test
    void aPriceOnScarcityKeepsHurriedDriversFromTurningOthersAway() {
        // Each day four cars stay from eight to six, and then two from nine to eleven.
        List<Stay> stays = IntStream.range(0, 6 * DAYS)
                .mapToObj(n -> {
                    Instant arrival = START.plus(Duration.ofDays(n / 6)).plus(Duration.ofHours(n % 6 < 4 ? 8 : 9));
                    return new Stay(
                            n + 1,
                            "A",
                            arrival,
                            arrival.plus(Duration.ofHours(n % 6 < 4 ? 10 : 2)),
                            Energy.ofKwh(n % 6 < 4 ? 20 : 12));
                })
                .toList();
        SiteSettings flat = changed(site(28, 0), "gridPrices", List.of(Map.of("from", "00:00", "price", 0.2)));
        Backtest plain = run(flat, stays, new int[SUN.length], Drivers.HURRIED);
        Backtest priced = run(changed(flat, "scarcityPrice", 0.3), stays, new int[SUN.length], Drivers.HURRIED);
        assertThat(plain.service().refused()).isGreaterThan(Energy.ofKwh(50));
        assertThat(priced.service().refused()).isEqualTo(Energy.ZERO);
    }

    @Test
    void aDemandChargeLowersThePeakAndIsInTheBreakEvenMarkup() {
        Backtest charged =
                run(changed(site(40, 0.05), "demandCharge", Map.of("pricePerKw", 15, "expectedPeakKw", 5)), STAYS, SUN);
        BigDecimal charge = charged.model().demandCost(charged.replay());
        assertThat(charge).isEqualByComparingTo(charged.model().peak().kw().multiply(BigDecimal.valueOf(15)));
        assertThat(charged.model().peak().watts())
                .isLessThan(OFFICE.model().peak().watts() * 2 / 3);
        assertThat(charged.model().unserved()).isEqualTo(Energy.ZERO);
        double loss = charged.model()
                .supplyCost()
                .add(charge)
                .subtract(charged.revenue())
                .doubleValue();
        assertThat(charged.breakEvenMarkup().orElseThrow().doubleValue())
                .isCloseTo(0.05 + loss / charged.model().delivered().kwh().doubleValue(), within(1e-4));
    }

    @Test
    void theSunCanBeKeptWithinTheLimit() {
        Replay replay = Replay.of(site(20, 0), STAYS, new Sun(START, SUN), CAR, FROM, FROM.plusDays(2))
                .with(Drivers.HONEST, false);
        Backtest within = Backtest.run(replay, new IdealModel(), share -> {});
        for (Figures way : List.of(within.model(), within.atOnce(), within.papersRule(), within.hindsight())) {
            assertThat(Collections.max(way.load())).isEqualTo(Energy.ofKwh(5));
        }
    }

    private static SiteSettings changed(SiteSettings site, String setting, Object value) {
        return SiteSettings.stored(Json.write(site.toJson().putPOJO(setting, value)));
    }

    private static void assertKeepsToTheStays(Replay replay, Outcome outcome) {
        Map<Integer, List<Outcome.Charge>> byRow =
                outcome.schedule().stream().collect(Collectors.groupingBy(Outcome.Charge::row));
        byRow.forEach((row, charges) -> {
            Stay stay = STAYS.get(row - 1);
            assertThat(charges.stream().map(Outcome.Charge::energy).reduce(Energy.ZERO, Energy::plus))
                    .isLessThanOrEqualTo(stay.energy());
            assertThat(charges).extracting(Outcome.Charge::slot).doesNotHaveDuplicates();
            for (Outcome.Charge charge : charges) {
                assertThat(replay.timeline().bound(charge.slot())).isAfterOrEqualTo(stay.arrival());
                assertThat(replay.timeline().bound(charge.slot() + 1)).isBeforeOrEqualTo(stay.departure());
                assertThat(charge.energy()).isLessThanOrEqualTo(Energy.ofKwh(1.75));
            }
        });
    }

    private static List<Outcome.Charge> until(int slot, Backtest backtest) {
        return backtest.model().outcome().schedule().stream()
                .filter(charge -> charge.slot() <= slot)
                .toList();
    }

    private static Backtest run(SiteSettings site, List<Stay> stays, int[] sun) {
        return run(site, stays, sun, Drivers.HONEST);
    }

    private static Backtest run(SiteSettings site, List<Stay> stays, int[] sun, Drivers drivers) {
        return Backtest.run(
                Replay.of(site, stays, new Sun(START, sun), CAR, FROM, FROM.plusDays(2))
                        .with(drivers, true),
                new IdealModel(),
                share -> {});
    }

    private static SiteSettings site(int limitKw, double markup) {
        return SiteSettings.stored("""
                {"name": "Office", "timeZone": "UTC", "currency": "EUR", "gridLimitKw": %s, "voltage": 230,
                 "gridPrices": [{"from": "00:00", "price": 0.25}, {"from": "09:00", "price": 0.15},
                                {"from": "16:00", "price": 0.4}],
                 "exportPrice": 0.02, "markup": %s}""".formatted(limitKw, markup));
    }

    private static List<Stay> stays() {
        Random random = new Random(5);
        List<Stay> stays = new ArrayList<>();
        for (int n = 0; n < 14 * DAYS; n++) {
            Instant arrival = START.plus(Duration.ofDays(n / 14)).plusSeconds(6 * 3600 + random.nextInt(5 * 3600));
            Instant departure = arrival.plusSeconds(6 * 3600 + random.nextInt(4 * 3600));
            stays.add(new Stay(n + 1, "A", arrival, departure, new Energy(5000 + random.nextInt(20_000))));
        }
        return stays;
    }

    private static int[] sun() {
        double[] sky = new Random(6).doubles(DAYS, 0.4, 1).toArray();
        int[] watts = new int[96 * DAYS];
        Arrays.setAll(watts, n -> (int) (25_000 * sky[n / 96] * Math.max(0, -Math.cos(Math.PI * (n % 96) / 48))));
        return watts;
    }
}
