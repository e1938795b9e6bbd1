package org.chargeby.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.microsoft.playwright.options.RequestOptions;
import java.util.Map;
import org.chargeby.simulation.Driver;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.Inbox;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a driver does beyond the usual day, with the emails that it brings. */
class DriverChoicesTest {
    private final TestSite site = new TestSite();
    private final Inbox inbox = new Inbox(site);
    private SimulatedCharger charger;

    @BeforeEach
    void open() {
        site.sunnyDays(new Power(6000));
        charger = site.charger("bay-1");
        inbox.connect();
    }

    @AfterEach
    void close() {
        site.close();
        inbox.close();
    }

    @Test
    void fromTheEmailAtPlugInThroughChangesOfMindToTheEmailedReceipt() throws Exception {
        site.api
                .put("/drivers/17", Map.of("name", "Early shift", "email", "early@example.org"))
                .ok();
        site.api
                .put("/tags/" + TestSite.CARD, Map.of("name", "Van 1", "driver", "17"))
                .ok();
        long id = site.plugIn(charger);
        String email = inbox.awaitOne("When do you leave?");
        assertThat(email).startsWith("early@example.org").contains("North depot");

        try (Tab phone = Tab.phone(site.address(), "en-GB")) {
            phone.page.navigate(email.lines()
                    .filter(line -> line.startsWith("http"))
                    .findFirst()
                    .orElseThrow());
            phone.press("Pair this phone");
            phone.sees("Buy 20 kWh by 16:00");
            saveSettings(phone);

            phone.field("Unit").selectOption("percent");
            phone.fill("Amount", "20", "Time", "15:00");
            phone.sees("Buy 11 kWh by 15:00 for €0.55");
            phone.press("Buy");
            phone.press("Change");
            phone.fill("Time", "09:50");
            phone.sees("Change to 11 kWh by 09:45 for €3.85");
            phone.press("Change to");
            phone.sees("ready by 09:45");
            phone.press("Change");
            phone.fill("Time", "10:00");
            phone.press("Change to 11 kWh by 10:00 for €3.85");
            phone.press("Add more");
            phone.field("Unit").selectOption("kWh");
            phone.fill("Amount", "5", "Time", "14:00");
            phone.press("Buy 5 kWh by 14:00");
            phone.sees("of 16 kWh");
            phone.inspect("driver-two-lines");
            site.park.runUntil(at("09:00"));
            phone.press("Stop");
            phone.sees("Stop now?");
            String promised = phone.button("Stop and pay").innerText();
            phone.inspectBoth("driver-stop");
            phone.press("Stop and pay");
            Await.until(site, () -> assertThat(site.session(id).stoppedAt()).isNotNull());
            phone.sees("Receipt");

            assertThat(Double.parseDouble(promised.replaceAll("[^\\d.]", "")))
                    .isBetween(
                            site.session(id).cost().doubleValue() - 0.05,
                            site.session(id).cost().doubleValue());
            assertThat(inbox.awaitOne("Your receipt"))
                    .startsWith("home@example.org")
                    .contains("Total: €" + site.session(id).cost(), "/driver");
            assertThat(inbox.all()).hasSize(2);
        }
    }

    @Test
    void earlyEnergyIsShownWithALaterDeadlineAndNeverRoundedUp() {
        site.api.put("/sites/depot", TestSite.settings("{\"earlyKwh\": 4.96}")).ok();
        site.plugIn(charger);
        try (Tab phone = Tab.phone(site.address(), "en-GB")) {
            phone.page.navigate(site.api
                    .post("/tags/" + TestSite.CARD + "/pairing-links", null)
                    .ok()
                    .get("url")
                    .asText());
            phone.press("Pair this phone");
            phone.sees("Scan the code");
            phone.page.navigate("/c/bay-1/1");
            phone.sees("Buy 20 kWh by 16:00");
            phone.inspectBoth("driver-early");
            phone.sees("At least 4.96 kWh by 10:00, in case you leave early.");

            phone.fill("Amount", "10");
            phone.sees("Buy 10 kWh by 16:00");
            phone.page.getByText("Charge now").click();
            phone.sees("Buy 10 kWh by 09:");
            phone.missing("in case you leave early");
        }
    }

    @Test
    void aGuestStartsWithoutACardInGermanAndIsToldHowToPay() throws Exception {
        charger.client()
                .call("StatusNotification", Map.of("connectorId", 1, "status", "Preparing", "errorCode", "NoError"))
                .join();
        try (Tab phone = Tab.phone(site.address(), "de-DE")) {
            phone.page.navigate("/c/bay-1/1");
            phone.sees("brauchen Sie hier eine Karte");
            assertThat(phone.button("Laden starten").count()).isZero();
            site.api
                    .put("/sites/depot/policy", Map.of("guests", true, "taxPercent", 19, "issuer", "Nord <GmbH>"))
                    .ok();
            describeVisitors();
            phone.page.reload();
            phone.sees("Oder bar am <i>Empfang</i>");
            phone.fill("Ihr Name", "<b>Besuch</b>", "E-Mail", "gast@example.org");
            phone.inspectBoth("driver-guest");
            phone.press("Laden starten");
            phone.sees("Die Station startet");

            String tag = charger.firmware().startWanted().orElseThrow();
            assertThat(charger.plugIn(new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(50)), tag))
                    .isEqualTo("Accepted");
            site.park.settle();
            phone.fill("Menge", "2,5");
            phone.sees("2,5 kWh bis 16:00 für 0,13 € kaufen");
            phone.page.getByText("Sofort laden").click();
            phone.inspect("driver-menu-german");
            phone.press("2,5 kWh bis 08:45");
            phone.sees("von 2,5 kWh");
            site.park.runUntil(at("08:47"));
            assertThat(inbox.awaitOne("ist fertig"))
                    .startsWith("gast@example.org")
                    .contains("0,88");
            assertThat(Driver.session(site.park, charger).cardName()).isEqualTo("<b>Besuch</b>");
            assertThat(charger.client()
                            .call("Authorize", Map.of("idTag", tag))
                            .join()
                            .at("/idTagInfo/status")
                            .asText())
                    .as("the guest's card, once the start is over")
                    .isEqualTo("Expired");

            phone.follow("English");
            phone.sees("2.5 of 2.5 kWh");
            long id = Driver.session(site.park, charger).id();
            charger.unplug();
            phone.sees("Please pay €0.88");
            phone.sees("Includes 19% tax: €0.14");
            phone.sees("Issued by Nord <GmbH>");
            phone.sees("Do you have a card?");
            phone.inspectBoth("driver-pay");
            assertThat(phone.page.locator(".pay a").getAttribute("href"))
                    .isEqualTo("https://pay.example.org/0.88?for=depot-" + id);
            assertThat(phone.page.locator(".help a").getAttribute("href")).isEqualTo("tel:+493023125000");
            assertThat(phone.scan("svg.code"))
                    .isEqualTo("BCD\n002\n1\nSCT\n\nBetriebshof Süd\nDE89370400440532013000\nEUR0.88\n\n\ndepot-" + id);
            assertThat(inbox.awaitOne("Your receipt"))
                    .as("in the language that was chosen last")
                    .contains(
                            "Please pay €0.88",
                            "IBAN DE89370400440532013000",
                            "19% tax: €0.14",
                            "Issued by Nord <GmbH>",
                            "+49 (0)30 23125 000");
        }
    }

    @Test
    void aDeadlineAtRiskIsShownAndEmailed() {
        site.api
                .put("/tags/" + TestSite.CARD + "/preferences", Map.of("email", "home@example.org"))
                .ok();
        site.buy(site.plugIn(charger), 16, at("10:00"));
        site.api.put("/sites/depot", TestSite.settings("{\"gridLimitKw\": 5}")).ok();
        site.park.runUntil(at("08:02"));

        String email = inbox.awaitOne("is at risk");
        assertThat(email).contains("too little power", "may be missing at Mon 2 Mar, 10:00");
        try (Tab phone = Tab.phone(site.address(), "en-US")) {
            phone.page.navigate(email.lines()
                    .filter(line -> line.startsWith("http"))
                    .findFirst()
                    .orElseThrow());
            phone.press("Pair this phone");
            phone.sees("may not be complete in time");
            phone.missing("ready by");
            phone.inspect("driver-at-risk");
        }
    }

    @Test
    void anOperatorWhoChoosesForADriverIsShownNothingOfTheirOwnCard() {
        site.api.put("/tags/OWN", Map.of("name", "Own car")).ok();
        site.api.put("/tags/OWN/preferences", """
            {"routine": {"days": [{"day": "MONDAY", "readyBy": "12:00", "energyKwh": 7}]}}""").ok();
        site.plugIn(charger);
        try (Tab tab = Tab.phone(site.address(), "en-GB")) {
            tab.page.navigate(site.api
                    .post("/tags/OWN/pairing-links", null)
                    .ok()
                    .get("url")
                    .asText());
            tab.press("Pair this phone");
            tab.sees("Scan the code");
            tab.page
                    .request()
                    .post(
                            "/api/v1/sign-in",
                            RequestOptions.create()
                                    .setHeader("X-Requested-With", "test")
                                    .setData(Map.of("name", "admin", "password", TestSite.TOKEN)));
            tab.page.navigate("/c/bay-1/1?forDriver=true&lang=de");
            tab.sees("20 kWh bis 16:00");
            tab.follow("English");
            tab.press("Buy 20 kWh by");
            tab.sees("Cost so far");
            assertThat(tab.page.locator("#app").innerText()).doesNotContain("every weekday", "notices", "Settings");
            charger.unplug();
            tab.sees("Charging has already ended");
        }
        assertThat(site.park.services().cards().preferences("OWN").language()).isNull();
    }

    private void saveSettings(Tab phone) {
        phone.follow("Settings");
        phone.page.getByLabel("Tuesday").first().check();
        phone.fill(
                "Tuesday: kWh",
                "12,5",
                "Highest price",
                "cheap",
                "Battery size",
                "50",
                "Email address",
                "home@example.org");
        phone.press("Save");
        phone.sees("Enter a number from 0");
        phone.inspectBoth("driver-settings");
        phone.fill("Highest price", "0,2");
        phone.press("Save");
        phone.sees("Saved.");
        assertThat(site.api
                        .get("/tags/" + TestSite.CARD + "/preferences")
                        .ok()
                        .get("routine")
                        .toString())
                .isEqualTo(
                        "{\"days\":[{\"day\":\"TUESDAY\",\"readyBy\":\"17:00\",\"energyKwh\":12.5}],\"maxPricePerKwh\":0.2}");
        phone.follow("Charge");
    }

    private void describeVisitors() {
        Map<String, String> refusals = Map.of(
                "{\"bank\": {\"holder\": \"A\", \"iban\": \"DE89370400440532013001\"}}", "bank.iban has a typing error",
                "{\"payLink\": \"http://pay.example.org\"}", "payLink must be an address that begins with https://",
                "{\"phone\": \"ask\"}", "phone must be a telephone number");
        refusals.forEach((body, cause) -> assertThat(site.api
                        .put("/sites/depot/visitors", body)
                        .refused(400)
                        .get("detail")
                        .asText())
                .startsWith(cause));
        site.api
                .put(
                        "/sites/depot/visitors",
                        Map.of(
                                "contact",
                                "Empfang, 8 bis 18 Uhr",
                                "phone",
                                "+49 (0)30 23125 000",
                                "payText",
                                "Oder bar am <i>Empfang</i>",
                                "payLink",
                                "https://pay.example.org/{amount}?for={reference}",
                                "bank",
                                Map.of("holder", "Betriebshof Süd", "iban", "de89 3704 0044 0532 0130 00")))
                .ok();
    }
}
