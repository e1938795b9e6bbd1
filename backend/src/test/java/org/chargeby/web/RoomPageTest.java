package org.chargeby.web;

import com.microsoft.playwright.options.AriaRole;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.chargeby.db.SupplyQueries;
import org.chargeby.market.Timeline;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

class RoomPageTest {
    @Test
    void theLimitsPageShowsWhatLimitsTheSiteAndStrikesAPeakOut() {
        try (TestSite site = new TestSite("{\"gridLimitKw\": 40, \"buildingRoom\": {\"byHour\": true}}");
                Tab tab = Tab.desktop(site.address())) {
            Instant once = TestSite.START.minus(Duration.ofDays(7));
            site.park
                    .services()
                    .sites()
                    .addReadings(
                            TestSite.ID,
                            Stream.iterate(
                                            TestSite.START.minus(Duration.ofDays(10)),
                                            TestSite.START::isAfter,
                                            time -> time.plus(Timeline.QUARTER))
                                    .map(time ->
                                            new SupplyQueries.Reading(time, 0, time.equals(once) ? 38_000L : 10_000L))
                                    .toList());
            tab.page.navigate("/");
            tab.fill("Name", "admin", "Password", TestSite.TOKEN);
            tab.press("Sign in");
            tab.follow("Limits");
            tab.sees("They may take 2 kW now");
            tab.sees("A load at an unusual hour overloads the connection");
            tab.page.getByText("Room by the hour:").click();
            tab.inspectBoth("operator-room");

            tab.button("Strike out").first().click();
            tab.fill("Reason", "<b>Crane</b> on site");
            tab.press("Strike out");
            tab.sees("They may take 30 kW now");
            tab.sees("<b>Crane</b> on site");
            tab.inspectBoth("operator-room-struck");

            tab.press("Count it again");
            tab.page
                    .getByRole(AriaRole.DIALOG)
                    .getByText("Count it again")
                    .last()
                    .click();
            tab.sees("They may take 2 kW now");
        }
    }
}
