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
        Scenario busy = new Scenario(quiet.solar(), List.of(car(1, 20, 18, 2)));
        // Both cars would fit into the sun and the limit, but only 5 and 17 of them are counted on.
        assertThat(Planner.takeNow(new Outlook(grid, List.of(quiet, quiet, busy)), List.of(car(0, 10, 10, 2))))
                .isEqualTo(kwh(6));
    }

    @Test
    void aCarThatLeavesInThePeakIsDueWhenThePeakBegins() {
        Grid grid = grid(10, 0.1, 0.1, 0.1, 0.4, 0.4, 0.4);
        Car leavesInPeak = car(0, 10, 30, 6);
        Car leavesSooner = car(0, 10, 10, 3);

        assertThat(Edf.latestStart(grid.timeline(), leavesInPeak)).isEqualTo(NOW.plus(Duration.ofHours(3)));
        assertThat(Edf.urgency(grid, leavesInPeak)).isEqualTo(NOW);
        assertThat(Edf.urgency(grid, leavesSooner)).isEqualTo(NOW.plus(Duration.ofHours(2)));
        assertThat(Edf.share(grid, List.of(leavesSooner, leavesInPeak), kwh(10)))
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
