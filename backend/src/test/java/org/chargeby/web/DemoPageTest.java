package org.chargeby.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.FrameLocator;
import java.time.Duration;
import java.time.ZonedDateTime;
import org.chargeby.db.Database;
import org.chargeby.simulation.Demo;
import org.chargeby.testing.Postgres;
import org.junit.jupiter.api.Test;

class DemoPageTest {
    @Test
    void theVisitorPlugsInChoosesAndWatchesTheSite() {
        try (Database database = Database.open(Postgres.newDatabase());
                Demo demo = new Demo(database, 0, ZonedDateTime.parse("2026-06-09T00:00+02:00[Europe/Berlin]"));
                Tab tab = Tab.desktop(demo.address())) {
            demo.advance(Duration.ofMinutes(80));
            tab.page.navigate("/demo");
            tab.press("Plug in your car");
            FrameLocator phone = tab.page.frameLocator("iframe");
            assertThat(phone.locator(".buy button")).containsText("Buy 20 kWh by 17:00");
            tab.sees("Choosing");
            tab.inspectBoth("demo");

            phone.locator(".buy button").click();
            tab.sees("0 of 20 kWh");
            demo.advance(Duration.ofMinutes(10));
            tab.press("Unplug your car");
            assertThat(phone.locator("h2")).containsText("Receipt");
        }
    }
}
