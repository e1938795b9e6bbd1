package org.chargeby.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.microsoft.playwright.options.RequestOptions;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.chargeby.charging.SessionView;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A driver's day, on a phone. The sun shines from ten to four. */
class DriverJourneyTest {
    private final TestSite site = new TestSite();
    private SimulatedCharger charger;

    @BeforeEach
    void open() {
        site.sunnyDays(new Power(6000));
        charger = site.charger("bay-1");
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void fromPlugInThroughTheChoiceToTheReceipt() {
        try (Tab phone = Tab.phone(site.address(), "en-GB")) {
            phone.page.navigate(pairingLink());
            phone.inspect("driver-pair");
            phone.press("Pair this phone");
            phone.sees("Scan the code");
            phone.page.navigate("/c/bay-1/1");
            phone.sees("Plug in, then");
            phone.inspect("driver-idle");

            phone.press("Start charging");
            phone.sees("The charger is starting");
            assertThat(charger.firmware().startWanted()).contains(TestSite.CARD);
            long id = site.plugIn(charger);
            phone.sees("5 min left to choose. At 08:05");
            phone.field("Fill it up").check();
            phone.fill("Battery now", "50", "Battery size", "40");
            phone.sees("Buy 22 kWh by 16:00");
            phone.inspect("driver-fill");
            phone.field("Fill it up").uncheck();
            phone.fill("Time", "15:00", "Amount", "plenty");
            phone.sees("Enter an amount above 0");
            phone.fill("Amount", "17,5");
            phone.sees("Buy 17.5 kWh by 15:00 for €0.88");
            phone.sees("save €5.25 · ~100% sun");
            phone.sees("at most €6.13");
            phone.sees("≈ €6.13");
            phone.inspectBoth("driver-menu");
            phone.press("Buy");
            phone.sees("of 17.5 kWh");
            assertThat(site.session(id).bundle())
                    .containsExactly(new SessionView.BundleLine(
                            at("15:00"), new BigDecimal("17.500"), new BigDecimal("0.050000"), null, null));

            site.park.runUntil(at("08:30"));
            phone.sees("Waiting for sun; ready by 15:00");
            phone.inspectBoth("driver-waiting");
            phone.press("Do this every weekday");
            phone.sees("From Monday to Friday this is bought");
            phone.inspect("driver-weekdays");
            phone.press("Save as my routine");
            phone.sees("This is your routine from Monday to Friday");
            assertThat(site.park
                            .services()
                            .cards()
                            .preferences(TestSite.CARD)
                            .routine()
                            .days())
                    .extracting(day -> day.day().getValue() + " " + day.readyBy() + " " + day.energyKwh())
                    .containsExactly("1 15:00 17.5", "2 15:00 17.5", "3 15:00 17.5", "4 15:00 17.5", "5 15:00 17.5");
            phone.press("Charge now");
            phone.sees("Change to 17.5 kWh by 10:30 for €5.");
            phone.inspect("driver-charge-now");
            phone.press("Back");
            site.park.runUntil(at("13:30"));
            phone.sees("17.5 of 17.5 kWh");
            charger.unplug();
            phone.sees("You saved €5.25 against the standard price");
            phone.inspectBoth("driver-receipt");
            assertThat(site.session(id).cost()).isEqualTo("0.88");

            site.api
                    .post("/sessions/" + id + "/corrections", Map.of("amount", -0.38, "reason", "Goodwill"))
                    .ok();
            phone.sees("Corrected by the operator-€0.38");
            phone.sees("Issued by North depot");
            phone.follow("History");
            phone.sees("saved €5.25");
            phone.inspectBoth("driver-history");
            phone.follow("Charge");
            site.plugIn(charger);
            phone.sees("the most that can be promised by then");
            assertThat(phone.field("Amount").inputValue()).as("by the routine").isEqualTo("17.5");
            assertThat(phone.field("Time").inputValue()).isEqualTo("15:00");
            phone.inspectBoth("driver-too-much");

            phone.page.navigate("/driver");
            phone.sees("bay-1 · ");
            phone.inspect("driver-home");
            assertThat(phone.page.evaluate("""
        async () => {
          const address = document.querySelector("link[rel=manifest]").href;
          const manifest = await (await fetch(address)).json();
          const sizes = await Promise.all(manifest.icons.map(async (icon) => {
            const picture = await createImageBitmap(await (await fetch(new URL(icon.src, address))).blob());
            return `${picture.width}x${picture.height}` === icon.sizes;
          }));
          return [manifest.start_url, ...sizes];
        }"""))
                    .as("the home screen's start, and whether each icon has its size")
                    .isEqualTo(List.of("/driver", true, true));
        }
    }

    @Test
    void aStrangerIsServedTheSiteTheStateAndThePriceAndNoMore() {
        site.buy(site.plugIn(charger), 10, at("12:00"));

        var page = site.browser().request("GET", "/c/bay-1/1", null);
        assertThat(page.text()).contains("North depot", "€0.35/kWh", "badge").doesNotContain("Van 1", TestSite.CARD);
        assertThat(page.response()
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .startsWith("default-src 'self'");
        assertThat(site.browser()
                        .get("/chargers/bay-1/connectors/1")
                        .ok()
                        .get("session")
                        .isNull())
                .isTrue();
        var nowhere = site.browser().request("GET", "/c/%3Cb%3E/1", null);
        assertThat(nowhere.status()).isEqualTo(404);
        assertThat(nowhere.text())
                .contains("There is nothing here", "href=\"/driver\"")
                .doesNotContain("b&gt;", "<b>");
        assertThat(site.api.request("GET", "/sites/%3Cb%3E/qr-codes", null).text())
                .as("an operator is given the detail")
                .contains("&lt;b&gt;");
    }

    @Test
    void theMenuLoadsInUnder150Kilobytes() {
        site.plugIn(charger);
        try (Tab phone = Tab.phone(site.address(), "de-DE")) {
            String link = pairingLink();
            phone.page
                    .request()
                    .post(
                            "/api/v1/pair",
                            RequestOptions.create()
                                    .setHeader("X-Requested-With", "test")
                                    .setData(Map.of("token", link.substring(link.lastIndexOf('/') + 1))));
            phone.page.navigate("/c/bay-1/1");
            phone.sees("kaufen");

            var bytes = (Number) phone.page.evaluate(
                    "performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)");
            System.out.println("The driver's page, up to its menu, took " + bytes + " bytes");
            assertThat(bytes.intValue()).isBetween(20_000, 150_000);
        }
    }

    private String pairingLink() {
        return site.api
                .post("/tags/" + TestSite.CARD + "/pairing-links", null)
                .ok()
                .get("url")
                .asText();
    }
}
