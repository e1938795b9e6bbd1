package org.chargeby.market;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.market.Cars.car;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.Test;

/** Slots are hours here, so kW and kWh are the same numbers. */
class PlannerTest {
    private static final Instant NOW = Instant.parse("2026-03-02T12:00:00Z");

    @Test
    void buysBeforeAPeakWhatWouldElseBeBoughtInIt() {
        Outlook outlook = new Outlook(grid(50, 0.2, 0.1, 0.4, 0.4), List.of(Scenario.dark(4)));
        assertThat(Planner.takeNow(outlook, List.of(car(0, 10, 14, 4)))).isEqualTo(kwh(4));
    }

    @Test
    void waitsForNothingWhereNothingCheaperCanCome() {
        Outlook outlook = new Outlook(grid(50, 0.1, 0.1, 0.4, 0.4), List.of(Scenario.dark(4)));
        assertThat(Planner.takeNow(outlook, List.of(car(0, 10, 14, 4)))).isEqualTo(kwh(10));
    }

    @Test
    void waitsForTheSunOnlyIfThatIsExpectedToBeCheaper() {
        Grid grid = grid(50, 0.15, 0.4);
        Scenario sunny = sun(0, 10);
        Scenario dark = Scenario.dark(2);
        List<Car> sold = List.of(car(0, 10, 10, 2));

        assertThat(Planner.takeNow(new Outlook(grid, List.of(sunny, dark)), sold))
                .isEqualTo(kwh(10));
        assertThat(Planner.takeNow(new Outlook(grid, List.of(sunny, sunny, dark)), sold))
                .isEqualTo(Energy.ZERO);
    }

    @Test
    void leavesTheSunToTheCarsThatAreStillToCome() {
        Grid grid = grid(50, 0.15, 0.4);
        Scenario taken = new Scenario(sun(0, 10).solar(), List.of(car(1, 10, 7, 2)));
        assertThat(Planner.takeNow(new Outlook(grid, List.of(taken)), List.of(car(0, 10, 10, 2))))
                .isEqualTo(kwh(7));
    }

    @Test
    void exportsTheSunWhenTheGridWillPayToBeUsed() {
        Outlook outlook = new Outlook(grid(50, 0.2, -0.05), List.of(sun(10, 0)));
        assertThat(Planner.takeNow(outlook, List.of(car(0, 10, 12, 2)))).isEqualTo(kwh(2));
    }

    @Test
    void doesNotCountOnTheSunForWhatWasGuaranteed() {
        Outlook outlook = new Outlook(grid(6, 0.2, 0.2), List.of(sun(0, 20)));
        assertThat(Planner.takeNow(outlook, List.of(car(0, 10, 10, 2)))).isEqualTo(kwh(4));
    }

    @Test
    void paysMoreNowToKeepRoomForABusyDay() {
        Grid grid = grid(20, 0.2, 0.1);
        Scenario quiet = sun(0, 10);
        Scenario busy = new Scenario(quiet.solar(), List.of(car(1, 20, 10, 2)));
        // Both cars would fit into the limit even without the sun, but 5.4 of it are left for a third.
        assertThat(Planner.takeNow(new Outlook(grid, List.of(quiet, quiet, busy)), List.of(car(0, 10, 10, 2))))
                .isEqualTo(kwh(5.4));
    }

    @Test
    void countsOnTheSunBeforeALaterSaleButNotAfterIt() {
        Grid grid = grid(20, 0.3, 0.2, 0.1);
        List<Car> sold = List.of(car(0, 20, 24, 3));
        List<Car> late = List.of(car(2, 20, 10, 3));
        // The two later hours have 29.2 of firm room, for 34.
        assertThat(Planner.takeNow(
                        new Outlook(grid, List.of(new Scenario(sun(0, 10, 0).solar(), late))), sold))
                .isEqualTo(Energy.ZERO);
        assertThat(Planner.takeNow(
                        new Outlook(grid, List.of(new Scenario(sun(0, 0, 10).solar(), late))), sold))
                .isEqualTo(kwh(4.8));
    }

    @Test
    void makesRoomInACheapHourRatherThanAtTheLastMoment() {
        List<Car> sold = List.of(car(0, 20, 10, 3));
        Scenario quiet = sun(0, 0, 40);
        List<Scenario> days = List.of(quiet, new Scenario(quiet.solar(), List.of(car(2, 20, 10, 3))));
        assertThat(Planner.takeNow(new Outlook(grid(20, 0.2, 0.3, 0.3), days), sold))
                .isEqualTo(kwh(5.4));
        assertThat(Planner.takeNow(new Outlook(grid(20, 0.3, 0.2, 0.3), days), sold))
                .isEqualTo(Energy.ZERO);
    }

    @Test
    void waitsAtATieIfTheExpectedCarsAreAllThatStandsInTheWay() {
        List<Car> sold = List.of(car(0, 10, 10, 2));
        List<Car> expected = List.of(car(1, 10, 10, 2));
        Grid grid = grid(50, 0.2, 0.2);
        assertThat(Planner.takeNow(
                        new Outlook(grid, List.of(new Scenario(sun(0, 6).solar(), expected))), sold))
                .isEqualTo(kwh(4));
    }

    @Test
    void aLargeSiteLeavesASmallerShareOfItsLimitForTheUnexpected() {
        Outlook outlook = new Outlook(
                grid(1000, 0.2, 0.1), List.of(new Scenario(sun(0, 0).solar(), nCopies(50, car(1, 10, 10, 2)))));
        assertThat(Planner.takeNow(outlook, nCopies(50, car(0, 10, 10, 2)))).isEqualTo(kwh(27));
    }

    @Test
    void theLastCheapHourGoesToTheCarThatWillHaveNoSun() {
        Outlook outlook = new Outlook(grid(50, 0.1, 0.3, 0.3, 0.3, 0.3), List.of(sun(0, 0, 12, 12, 12)));
        Car leavesAtBreakfast = car(0, 10, 10, 2);
        Car staysForTheSun = car(0, 10, 30, 5);

        assertThat(Edf.urgency(outlook.grid(), staysForTheSun))
                .isBefore(Edf.urgency(outlook.grid(), leavesAtBreakfast));
        assertThat(Planner.shares(outlook, List.of(staysForTheSun, leavesAtBreakfast)))
                .containsExactly(Energy.ZERO, kwh(10));
        assertThat(Planner.plan(outlook, List.of(staysForTheSun, leavesAtBreakfast)))
                .isEqualTo(new Plan(kwh(10), List.of(Plan.Turn.LAST, Plan.Turn.NEXT)));
    }

    @Test
    void scarceEnergyGoesToTheCarWhoseOtherHoursAreDearest() {
        Outlook outlook = new Outlook(grid(10, 0.1, 0.5, 0.2, 0.2, 0.2), List.of(Scenario.dark(5)));
        assertThat(Planner.shares(outlook, List.of(car(0, 10, 25, 5), car(0, 10, 5, 2))))
                .containsExactly(kwh(5), kwh(5));
    }

    @Test
    void aCarThatLeavesInThePeakIsDueWhenThePeakBegins() {
        Grid grid = grid(10, 0.1, 0.1, 0.1, 0.4, 0.4, 0.4);
        Car leavesInPeak = car(0, 10, 30, 6);
        Car leavesSooner = car(0, 10, 10, 3);

        assertThat(Edf.latestStart(grid.timeline(), leavesInPeak)).isEqualTo(NOW.plus(Duration.ofHours(3)));
        assertThat(Edf.urgency(grid, leavesInPeak)).isEqualTo(NOW);
        assertThat(Edf.urgency(grid, leavesSooner)).isEqualTo(NOW.plus(Duration.ofHours(2)));
        assertThat(Edf.share(
                        grid, List.of(leavesSooner, leavesInPeak), kwh(10), new long[2], new long[] {10_000, 10_000}))
                .containsExactly(Energy.ZERO, kwh(10));
    }

    private static Grid grid(double limitKw, Double... prices) {
        return new Grid(
                Timeline.even(NOW, Duration.ofHours(1), prices.length),
                List.of(prices),
                nCopies(prices.length, kwh(limitKw)),
                0,
                Grid.Solar.ON_TOP);
    }

    private static Scenario sun(double... kwh) {
        return new Scenario(Arrays.stream(kwh).mapToObj(Energy::ofKwh).toList(), List.of());
    }

    private static Energy kwh(double kwh) {
        return Energy.ofKwh(kwh);
    }
}
