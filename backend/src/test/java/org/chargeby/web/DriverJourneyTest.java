package org.chargeby.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.microsoft.playwright.options.RequestOptions;
import java.math.BigDecimal;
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
            phone.fill("Time", "15:00", "Amount", "plenty");
            phone.sees("Enter an amount above 0");
            phone.fill("Amount", "17,5");
            phone.sees("Buy 17.5 kWh by 15:00 for €0.88");
            phone.sees("save €5.25 · ~100% sun");
            phone.sees("at most €6.13");
            phone.inspectBoth("driver-menu");
            phone.press("Buy");
            phone.sees("of 17.5 kWh");
            assertThat(site.session(id).bundle())
                    .containsExactly(new SessionView.BundleLine(
                            at("15:00"), new BigDecimal("17.500"), new BigDecimal("0.050000"), null, null));

            site.park.runUntil(at("08:30"));
            phone.sees("Waiting for sun; ready by 15:00");
            phone.inspectBoth("driver-waiting");
            site.park.runUntil(at("13:30"));
            phone.sees("17.5 of 17.5 kWh");
            charger.unplug();
            phone.sees("You saved €5.25 by waiting");
            phone.inspectBoth("driver-receipt");
            assertThat(site.session(id).cost()).isEqualTo("0.88");

            site.api
                    .post("/sessions/" + id + "/corrections", Map.of("amount", -0.38, "reason", "Goodwill"))
                    .ok();
            phone.sees("corrected this bill by -€0.38");
            phone.follow("History");
            phone.sees("saved €5.25");
            phone.inspectBoth("driver-history");
            phone.follow("Charge");
            site.plugIn(charger);
            phone.sees("At most");
            assertThat(phone.field("Amount").inputValue()).as("as last time").isEqualTo("17.5");
            assertThat(phone.field("Time").inputValue()).isEqualTo("15:00");
            phone.inspect("driver-too-much");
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
        assertThat(nowhere.text()).contains("There is nothing here", "&lt;b&gt;");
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
