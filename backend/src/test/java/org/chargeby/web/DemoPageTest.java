package org.chargeby.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.FrameLocator;
import com.microsoft.playwright.Locator;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.regex.Pattern;
import org.chargeby.db.Database;
import org.chargeby.input.Json;
import org.chargeby.simulation.Demo;
import org.chargeby.testing.Postgres;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("faults")
class DemoPageTest {
    private static final Pattern POWER = Pattern.compile("\\d.kW");

    @Test
    void thePromisesHoldThroughWhateverTheVisitorBreaks() {
        try (Database database = Database.open(Postgres.newDatabase());
                Demo demo = new Demo(database, 0, ZonedDateTime.parse("2026-06-09T00:00+02:00[Europe/Berlin]"));
                Tab tab = Tab.desktop(demo.address())) {
            tab.page.navigate("/demo");
            FrameLocator phone = tab.page.frameLocator("iframe");
            assertThat(figure(tab, "Deadlines kept")).hasText("2 of 2");
            assertThat(figure(tab, "Saved today")).hasText(Pattern.compile("^€[1-9]"));
            assertThat(badge(tab, "Bay 3")).hasText(POWER);

            tab.press("Plug in your car");
            assertThat(phone.locator(".buy button")).containsText("Buy 20 kWh by 18:00");
            assertThat(badge(tab, "Bay 12")).hasText("Choosing");
            assertThat(phone.locator(".buy button")).isEnabled();
            tab.inspectBoth("demo");
            assertThat(total(phone, "By 18:00")).isLessThan(total(phone, "Charge now"));
            phone.locator(".buy button").click();
            tab.sees("0 of 20 kWh");

            cutThePower(demo, tab);
            breakTheVisitorsCharger(demo, tab);
            stopTheBackend(demo, tab, phone);

            assertThat(figure(tab, "Deadlines kept")).hasText("3 of 3");
            tab.sees("55 kW limit never passed");
            JsonNode atOnce = Json.read(tab.page.request().get("/demo/state").text(), JsonNode.class)
                    .at("/tally/atOnceLoad");
            assertThat(atOnce.findValues("loadKw").stream()
                            .map(JsonNode::asDouble)
                            .toList())
                    .as("a car that was started again has not arrived again")
                    .contains(55.0)
                    .satisfies(kw -> assertThat(kw.get(kw.size() - 3)).isLessThan(12));
            tab.press("Unplug your car");
            assertThat(phone.locator("body")).containsText("Receipt");
            tab.follow("Operator’s pages");
            tab.sees("Demo office");
        }
    }

    private static void cutThePower(Demo demo, Tab tab) {
        ask(tab, "Cut the power");
        demo.advance(Duration.ofMinutes(5));
        tab.sees("The power is off until 10:30");
        assertThat(figure(tab, "Charging now")).hasText("0 kW");
        tab.sees("The operator is told");
        // A second press changes nothing.
        tab.page.waitForResponse(
                "**/demo/break/power", () -> tab.button("Cut the power").dispatchEvent("click"));
        demo.advance(Duration.ofMinutes(7));
        tab.sees("The power came back at 10:30");
        assertThat(badge(tab, "Bay 3")).hasText(POWER);
    }

    private static void breakTheVisitorsCharger(Demo demo, Tab tab) {
        ask(tab, "Break a charger");
        demo.advance(Duration.ofMinutes(3));
        assertThat(badge(tab, "Bay 12")).hasText("Broken");
        tab.sees("The operator is told: Bay 12: Overheating");
        assertThat(badge(tab, "Bay 3")).hasText(POWER);
    }

    /** This is asked for while the charger is still broken, and so mends it first. */
    private static void stopTheBackend(Demo demo, Tab tab, FrameLocator phone) {
        ask(tab, "Stop the backend");
        demo.advance(Duration.ofMinutes(20));
        tab.sees("Watch Bay 3 get ready for 11:30");
        assertThat(tab.page.request().get("/readyz").status()).isEqualTo(503);
        tab.page.reload();
        assertThat(phone.locator("body")).containsText("ChargeBy is not running just now");
        assertThat(badge(tab, "Bay 3")).hasText(POWER);
        assertThat(figure(tab, "Charging now")).hasText(Pattern.compile("^[1-9]"));
        tab.inspectBoth("demo-stopped");

        demo.advance(Duration.ofMinutes(38));
        assertThat(tab.page.getByText("The backend has run again since 11:30"))
                .containsText(Pattern.compile("Bay 3 had (\\d+) of \\1.kWh"));
        assertThat(phone.locator("body")).containsText("18:00");
    }

    private static void ask(Tab tab, String button) {
        tab.press(button);
        tab.sees("One moment");
    }

    private static double total(FrameLocator phone, String choice) {
        String row =
                phone.locator(".choices label:has-text('%s')".formatted(choice)).innerText();
        return Double.parseDouble(row.substring(row.lastIndexOf('€') + 1).strip());
    }

    private static Locator figure(Tab tab, String name) {
        return tab.page.locator("dt:text-is('%s') + .figure".formatted(name));
    }

    private static Locator badge(Tab tab, String bay) {
        return tab.page.locator("li:has(strong:text-is('%s')) .badge".formatted(bay));
    }
}
