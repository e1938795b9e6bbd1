package org.chargeby.people;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

class WeeklyTimetablesTest {
    private static final String WEEKLY = "/sites/depot/weekly-departures";

    @Test
    void aWeekKeepsItsTimeOfDayWhenTheClocksChange() {
        Week week = new Week(Set.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY), LocalTime.of(6, 0));

        assertThat(week.between(
                        Instant.parse("2026-03-23T00:00:00Z"),
                        Instant.parse("2026-03-30T00:00:00Z"),
                        ZoneId.of("Europe/Berlin")))
                .hasToString("[2026-03-28T05:00:00Z, 2026-03-29T04:00:00Z]");
    }

    @Test
    void singleDaysCanDifferAndTheWeeksGoOn() {
        try (TestSite site = new TestSite()) {
            site.api.put("/vehicles/v1", Map.of("name", "Van 1")).ok();
            Map<String, Object> weekly = Map.of(
                    "vehicle", "van 1", "days", List.of("TUESDAY", "FRIDAY"), "leavesAt", "06:00", "energyKwh", 30);
            String id = site.api.post(WEEKLY, weekly).ok().get("id").asText();
            assertThat(site.api.post(WEEKLY, weekly).refused(400).toString()).contains("leaves already");
            assertThat(days(site)).containsExactly("03-03T05", "03-06T05", "03-10T05");

            List<String> made = site.api.get("/sites/depot/departures").ok().findValuesAsText("id");
            site.api.delete("/sites/depot/departures/" + made.get(1)).ok();
            site.api
                    .put(
                            "/sites/depot/departures/" + made.get(2),
                            Map.of("vehicle", "v1", "leavesAt", "2026-03-10T09:00:00Z", "energyKwh", 5))
                    .ok();
            site.clock.set(TestSite.START.plus(Duration.ofDays(3)));
            Await.until(site, () -> assertThat(days(site)).containsExactly("03-10T09", "03-13T05"));

            site.api
                    .put("/sites/depot", TestSite.settings("{\"timeZone\": \"Europe/London\"}"))
                    .ok();
            site.runMinutes(1);
            Await.until(
                    site,
                    () -> assertThat(days(site))
                            .contains("03-10T09", "03-13T06")
                            .doesNotContain("03-13T05"));
            site.api.delete(WEEKLY + "/" + id).ok();
            assertThat(days(site)).containsExactly("03-10T09");
        }
    }

    private static List<String> days(TestSite site) {
        return site.api.get("/sites/depot/departures").ok().findValuesAsText("leavesAt").stream()
                .map(time -> time.substring(5, 13))
                .toList();
    }
}
