package org.chargeby.supply;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.chargeby.market.Car;
import org.chargeby.market.Due;
import org.chargeby.market.Scenario;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.Test;

class ForecastTest {
    private static final ZoneId UTC = ZoneId.of("UTC");
    private static final Instant MIDNIGHT = Instant.parse("2026-06-01T00:00:00Z");
    private static final Instant NINE = MIDNIGHT.plus(Duration.ofHours(9));
    private static final Power CAR = Power.ofKw(8);

    @Test
    void withNoHistoryOnlyThePresentSunCounts() {
        List<Scenario> scenarios =
                new Forecast(SolarHistory.NONE, Power.ofKw(10), List.of(), UTC).scenarios(hours(NINE, 3));
        assertThat(scenarios)
                .containsExactly(new Scenario(List.of(Energy.ofKwh(10), Energy.ZERO, Energy.ZERO), List.of()));
    }

    @Test
    void oneSunnyDayIsOneChanceInFour() {
        assertThat(whIn(12, history(1, ago -> 10_000), Power.ZERO, MIDNIGHT)).containsExactly(10_000, 0, 0, 0);
    }

    @Test
    void atNightEachOfTheLast28DaysCountsAndTheirSpreadIsWidened() {
        long[] noon = whIn(12, history(40, ago -> 100 * ago), Power.ZERO, MIDNIGHT);
        assertThat(noon).hasSize(28).isSorted().startsWith(0).endsWith(2800);
        assertThat(noon[14] - noon[13]).isBetween(115L, 125L);
        assertThat(Arrays.stream(noon).average().orElseThrow()).isBetween(1400.0, 1500.0);
    }

    @Test
    void aDullMorningMayLastOrClearAndSaysLittleOfTomorrow() {
        SolarHistory history = history(28, ago -> ago == 0 ? 1000 : 10_000);
        long[] later = whIn(6, history, new Power(1000), NINE);

        assertThat(Arrays.stream(whIn(1, history, new Power(1000), NINE))).allMatch(wh -> wh > 1000 && wh < 7000);
        assertThat(Arrays.stream(later)).anyMatch(wh -> wh < 5000).anyMatch(wh -> wh > 9900);
        assertThat(Arrays.stream(whIn(27, history, new Power(1000), NINE))).allMatch(wh -> wh > 8900);
    }

    @Test
    void aBrightMorningPromisesNoMoreThanHasBeenSeen() {
        long[] soon = whIn(1, history(28, ago -> ago == 0 ? 90_000 : 300 * ago), new Power(90_000), NINE);
        assertThat(soon).containsOnly(300 * 28);
    }

    @Test
    void readingsFromTheFutureChangeNothing() {
        int[] watts = new int[96 * 10];
        Arrays.setAll(watts, quarter -> quarter * 37 % 1000);
        Instant start = NINE.minus(Duration.ofDays(5));
        Timeline week = Timeline.from(NINE.plusSeconds(100));

        assertThat(new Forecast(new SolarHistory(start, watts), CAR, List.of(), UTC).scenarios(week))
                .isEqualTo(new Forecast(new SolarHistory(start, Arrays.copyOf(watts, 96 * 5 + 1)), CAR, List.of(), UTC)
                        .scenarios(week));
    }

    @Test
    void carsAreExpectedAtTheSameLocalTimeAfterTheClocksChange() {
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        Instant then = ZonedDateTime.of(2026, 3, 23, 8, 0, 0, 0, berlin).toInstant();
        Instant now = ZonedDateTime.of(2026, 3, 30, 6, 0, 0, 0, berlin).toInstant();
        Visit visit = new Visit(then, then.plus(Duration.ofHours(4)), Energy.ofKwh(20), CAR);

        assertThat(new Forecast(SolarHistory.NONE, Power.ZERO, List.of(visit), berlin).scenarios(hours(now, 12)))
                .flatMap(Scenario::arrivals)
                .containsExactly(new Car(2, CAR, List.of(new Due(6, Energy.ofKwh(20)))));
    }

    @Test
    void ofACarThatStaysBeyondTheTimelineOnlyWhatCannotWaitIsExpected() {
        Instant then = NINE.minus(Duration.ofDays(7)).plus(Duration.ofHours(1));
        Visit visit = new Visit(then, then.plus(Duration.ofHours(4)), Energy.ofKwh(20), CAR);

        assertThat(new Forecast(SolarHistory.NONE, Power.ZERO, List.of(visit), UTC).scenarios(hours(NINE, 3)))
                .flatMap(Scenario::arrivals)
                .containsExactly(new Car(1, CAR, List.of(new Due(3, Energy.ofKwh(4)))));
    }

    /** Steady sun from 06:00 to 18:00, on each day before today and on today until nine. */
    private static SolarHistory history(int days, IntUnaryOperator wattsByDaysAgo) {
        int[] watts = new int[96 * days + 36];
        Arrays.setAll(watts, n -> n % 96 >= 24 && n % 96 < 72 ? wattsByDaysAgo.applyAsInt(days - n / 96) : 0);
        return new SolarHistory(MIDNIGHT.minus(Duration.ofDays(days)), watts);
    }

    /** The sun in one hour ahead, in each scenario. */
    private static long[] whIn(int hour, SolarHistory history, Power present, Instant now) {
        return new Forecast(history, present, List.of(), UTC)
                .scenarios(hours(now, hour + 1)).stream()
                        .mapToLong(scenario -> scenario.solar().get(hour).wh())
                        .toArray();
    }

    private static Timeline hours(Instant start, int count) {
        return Timeline.even(start, Duration.ofHours(1), count);
    }
}
