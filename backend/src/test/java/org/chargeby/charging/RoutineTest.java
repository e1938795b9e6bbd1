package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import java.util.List;
import java.util.Map;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** It is Monday. Solar energy costs 0.05 and the grid's 0.35. */
class RoutineTest {
    private final TestSite site = new TestSite();

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void itWaitsForTheDriverAndThenBuysTheDaysAmount() {
        long id = plugIn(0.40, "MONDAY", "12:10");
        site.park.runUntil(at("08:04"));
        assertThat(site.session(id).bundle()).isEmpty();

        site.park.runUntil(at("08:06"));
        assertThat(site.session(id).bundle()).singleElement().satisfies(line -> {
            assertThat(line.deadline()).isEqualTo(at("12:00"));
            assertThat(line.energyKwh()).isEqualByComparingTo("20");
        });
    }

    @Test
    void aDepartureMoreThanADayAwayBuysNothing() {
        long id = plugIn(0.40, "TUESDAY", "09:00");
        site.park.runUntil(at("08:06"));

        assertThat(site.session(id).state()).isEqualTo(SessionView.State.STANDARD);
    }

    @Test
    void underACapItBuysAsMuchAsIsThatCheap() {
        site.sunnyDays(new Power(5000));
        long id = plugIn(0.10, "MONDAY", "12:00");
        site.park.runUntil(at("08:06"));

        // Ten solar kWh and two from the grid average 0.10.
        SessionView.BundleLine line = site.session(id).bundle().get(0);
        assertThat(line.energyKwh().doubleValue()).isBetween(11.5, 12.0);
        assertThat(line.pricePerKwh().doubleValue()).isBetween(0.09, 0.10);
    }

    @Test
    void withNothingThatCheapTheCarWaitsRatherThanPayMoreUntilItsDriverSays() {
        long id = plugIn(0.10, "MONDAY", "12:00");
        site.park.runUntil(at("08:30"));
        assertThat(site.session(id).overPriceCap()).isTrue();
        assertThat(site.session(id).energyKwh().doubleValue())
                .as("the first charge")
                .isLessThan(0.4);

        site.api.post("/sessions/" + id + "/carry-on", null).ok();
        site.park.runUntil(at("08:45"));
        assertThat(site.session(id).overPriceCap()).isFalse();
        assertThat(site.session(id).energyKwh().doubleValue()).isGreaterThan(2);
    }

    private long plugIn(double cap, String day, String readyBy) {
        var days = List.of(Map.of("day", day, "readyBy", readyBy, "energyKwh", 20));
        site.phone(TestSite.CARD)
                .put(
                        "/tags/" + TestSite.CARD + "/preferences",
                        Map.of("routine", Map.of("days", days, "maxPricePerKwh", cap)))
                .ok();
        return site.plugIn(site.charger("bay-1"));
    }
}
