package org.chargeby.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.options.BoundingBox;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chargeby.charging.SessionView;
import org.chargeby.input.Json;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Http;
import org.chargeby.testing.Inbox;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A driver for whom nothing goes the usual way. The standard price is 0.25, and 0.37 from 08:10 to 22:00. */
class DriverDeadEndsTest {
    private final TestSite site = new TestSite("""
        {"gridPrices": [{"from": "08:10", "price": 0.32}, {"from": "22:00", "price": 0.20}]}""");
    private final Inbox inbox = new Inbox(site);
    private final SimulatedCharger charger = site.charger("bay-1", "{\"name\": \"By the <gate>\"}");

    @AfterEach
    void close() {
        site.close();
        inbox.close();
    }

    @Test
    void anUnpairedPhoneGetsItsLinkAndEveryQuestionHasAnAnswer() throws Exception {
        site.api
                .put("/drivers/17", Map.of("name", "Early shift", "email", "early@example.org"))
                .ok();
        site.api
                .put("/tags/" + TestSite.CARD, Map.of("name", "Van 1", "driver", "17"))
                .ok();
        site.api
                .put("/tags/" + TestSite.CARD + "/preferences", Map.of("mutedEmails", List.of("PLUGGED_IN")))
                .ok();
        assertThat(ask("early@example.org").refused(409).get("code").asText()).isEqualTo("NO_MAIL_SERVER");
        inbox.connect();
        long id = site.plugIn(charger);
        try (Tab phone = Tab.phone(site.address(), "en-GB")) {
            pairByAsking(phone);
            declineAndTapAgain(phone, id);

            site.park.runUntil(at("08:15"));
            phone.press("Choose a time");
            phone.fill("Time", "17:00");
            phone.press("Buy 20 kWh by 17:00 for €7.40");
            leaveTooEarly(phone, id);

            phone.press("Keep charging afterwards");
            phone.sees("Standard price now €0.37/kWh");
            phone.sees("from 22:00€0.25/kWh");
            phone.inspect("driver-carry-on");
            phone.press("Back");

            takeNotices(phone);

            charger.unplug();
            phone.sees("Receipt");
            assertThat(site.session(id).items())
                    .filteredOn(item -> item.line() == null)
                    .extracting(item -> item.pricePerKwh().toPlainString())
                    .containsExactly("0.25", "0.37");
            phone.follow("History");
            phone.sees("By the <gate> · ");
            phone.missing("saved");
            assertThat(inbox.awaitOne("Your receipt"))
                    .contains("North depot, By the <gate>")
                    .doesNotContain("saved", "connector");

            phone.follow("Français");
            phone.sees("Traduit de l’anglais par un modèle de langage");
            charger.client()
                    .call("StatusNotification", Map.of("connectorId", 1, "status", "Preparing", "errorCode", "NoError"))
                    .join();
            site.api
                    .put("/tags/" + TestSite.CARD, Map.of("name", "Van 1", "driver", "17", "expiresAt", TestSite.START))
                    .ok();
            phone.press("Démarrer la recharge");
            phone.sees("Votre carte ne peut pas recharger");
            phone.inspectBoth("driver-refused-french");

            phone.page.navigate("/c/gone/1?lang=es");
            phone.sees("puede estar anticuado");
            phone.inspect("driver-nowhere-spanish");
            phone.page.navigate("/pair/used?lang=nl");
            phone.sees("een nieuwe link aanvragen");
            phone.inspect("driver-spent-dutch");
        }
    }

    private void pairByAsking(Tab phone) throws Exception {
        phone.page.navigate("/c/bay-1/1");
        phone.sees("Is this your car?");
        phone.sees("from 08:10€0.37/kWh");
        phone.fill("Your email address", "Early@example.org");
        phone.press("Send me my link");
        phone.sees("its link is on the way");
        phone.inspectBoth("driver-unpaired");
        for (int n = 0; n < 3; n++) {
            assertThat(ask("nobody@example.org").status())
                    .as("as for an address that a driver has")
                    .isEqualTo(204);
        }
        ask("nobody@example.org").refused(429);
        String link = inbox.awaitOne("Your link for charging")
                .lines()
                .filter(line -> line.startsWith("http"))
                .findFirst()
                .orElseThrow();
        assertThat(inbox.all()).hasSize(1);
        phone.page.navigate(link + "&lang=nl");
        phone.follow("English");
        phone.press("Pair this phone");
        phone.sees("Buy 20 kWh by 16:00");
    }

    private void declineAndTapAgain(Tab phone, long id) {
        BoundingBox buy = phone.button("Buy").boundingBox();
        phone.fill("Time", "07:00");
        phone.sees("Choose a time that is still to come");
        phone.sees("Choose above");
        assertThat(phone.page.locator(".buy button").getAttribute("aria-disabled"))
                .isEqualTo("true");

        phone.page.getByText("no promised time").click();
        // Ten minutes at 11.04 kW for 0.25, and the rest of 20 kWh for 0.37.
        phone.sees("≈ €7.18");
        phone.sees("€0.25/kWh, €0.37/kWh from 08:10, €0.25/kWh from 22:00");
        assertThat(phone.button("Charge without a promise").boundingBox().y)
                .as("where Buy was")
                .isEqualTo(buy.y);
        phone.inspectBoth("driver-standard");
        phone.press("Charge without a promise");
        phone.page.mouse().click(buy.x + buy.width / 2, buy.y + 5);
        phone.sees("; no promised time");
        assertThat(phone.page.locator(".buy").count())
                .as("buttons that cost money")
                .isZero();
        assertThat(site.session(id).state()).isEqualTo(SessionView.State.STANDARD);
        phone.inspect("driver-unpromised");
    }

    private void leaveTooEarly(Tab phone, long id) {
        phone.press("Change");
        phone.fill("Time", "09:00");
        phone.sees("the most that can be promised by then");
        phone.sees("20 kWh by 10:");
        phone.inspectBoth("driver-change-time");
        String offered = phone.button("Change to").innerText();
        phone.press("Change to");
        phone.sees("Charging; ready by 09:00");
        SessionView.BundleLine line = site.session(id).bundle().get(0);
        assertThat(line.energyKwh()).isBetween(new BigDecimal("4"), new BigDecimal("8.28"));
        assertThat(offered)
                .endsWith("by 09:00 for €"
                        + line.energyKwh().multiply(line.pricePerKwh()).setScale(2, RoundingMode.HALF_UP));
    }

    /** The browser's own subscribing would call its maker's push service, so that one step is stood in for. */
    private void takeNotices(Tab phone) {
        phone.page.context().grantPermissions(List.of("notifications"));
        phone.page.evaluate("""
        () => {
          PushManager.prototype.subscribe = async ({ applicationServerKey }) => {
            window.subscribedWith = applicationServerKey;
            return { endpoint: "https://127.0.0.1:1/phone", keys: {} };
          };
        }""");
        phone.press("Send notices to this phone");
        phone.sees("Notices could not be switched on");
        assertThat(phone.page.evaluate("subscribedWith"))
                .isEqualTo(site.browser().get("/push-key").ok().get("publicKey").asText());

        CDPSession browser = phone.page.context().newCDPSession(phone.page);
        List<String> workers = new ArrayList<>();
        browser.on(
                "ServiceWorker.workerRegistrationUpdated",
                event -> event.getAsJsonArray("registrations")
                        .forEach(registration -> workers.add(registration
                                .getAsJsonObject()
                                .get("registrationId")
                                .getAsString())));
        browser.send("ServiceWorker.enable");
        phone.page.waitForCondition(() -> !workers.isEmpty());
        JsonObject push = new JsonObject();
        push.addProperty("origin", site.address().toString());
        push.addProperty("registrationId", workers.get(0));
        push.addProperty("data", Json.write(Map.of("title", "Ready", "text", "20 kWh", "page", "/c/bay-1/1")));
        browser.send("ServiceWorker.deliverPushMessage", push);
        phone.page.waitForCondition(() -> phone.page.evaluate("""
        async () => {
          const worker = await navigator.serviceWorker.getRegistration("/assets/driver/");
          return (await worker.getNotifications()).map(({ title, body, data }) => [title, body, data]).join();
        }""").equals("Ready,20 kWh,/c/bay-1/1"));
    }

    private Http.Reply ask(String email) {
        return site.browser().post("/pairing-requests", Map.of("email", email));
    }
}
