package org.chargeby.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import java.time.Duration;
import java.util.Map;
import org.chargeby.charging.SessionView;
import org.chargeby.simulation.Fault;
import org.chargeby.simulation.Flaw;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Inbox;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What the driver and the operator see and are sent when a charger fails halfway. */
class TroublePageTest {
    private final TestSite site = new TestSite();
    private final SimulatedCharger charger = site.charger("bay-1");

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aGroundFaultIsToldAndSoIsTheRestartAndNothingSaysReady() throws Exception {
        site.api
                .put("/tags/" + TestSite.CARD + "/preferences", Map.of("email", "van@example.org"))
                .ok();
        try (Inbox inbox = new Inbox(site);
                Tab phone = Tab.phone(site.address(), "en-GB")) {
            inbox.connect();
            pair(phone);
            site.buy(site.plugIn(charger), 10, at("10:00"));
            site.runMinutes(3);

            charger.fault(new Fault(1, "GroundFailure", "RCD tripped", "E17"));
            site.runMinutes(3);
            phone.sees("The charger has a fault");
            phone.sees("Not charging");
            phone.missing("ready by");
            phone.inspectBoth("driver-fault");
            assertThat(inbox.awaitOne("at risk")).contains("The charger has a fault", "10:00");

            charger.stop("Other");
            phone.sees("Receipt");
            phone.sees("Leave the car plugged in");
            phone.missing("Please take another");
            phone.inspectBoth("driver-interrupted");
            charger.clearFault();
            site.runMinutes(1);
            phone.sees("Charging was interrupted and goes on");
            phone.inspectBoth("driver-resumed");
            assertThat(inbox.awaitOne("Charging goes on")).contains("at the price agreed");
            charger.faultAndStop(new Fault(1, "GroundFailure", "RCD tripped", "E17"));
            phone.sees("Receipt");
            phone.missing("goes on");
            phone.press("Stop");
            phone.press("Do not start again");
            phone.sees("Charging ended early, and");
            phone.missing("was missing at");
            phone.inspect("driver-cut-off");
            assertThat(inbox.awaitOne("has ended early")).contains("was not delivered");
            assertThat(inbox.all()).noneMatch(email -> email.contains("is ready"));
        }
    }

    /** The car's power falls as if it were filling up, and the charger never says Faulted. */
    @Test
    void aTripBesideAHarmlessStatusIsNoFullCarAndIsToldWithoutAnOrderToo() throws Exception {
        site.api
                .put("/tags/" + TestSite.CARD + "/preferences", Map.of("email", "van@example.org", "language", "nl"))
                .ok();
        site.api
                .put("/sites/depot/visitors", Map.of("contact", "Gatehouse", "phone", "030 23125 000"))
                .ok();
        try (Inbox inbox = new Inbox(site);
                Tab phone = Tab.phone(site.address(), "en-GB")) {
            inbox.connect();
            long id = site.plugIn(
                    charger,
                    new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(3)).stopsAbruptlyAfter(Energy.ofKwh(1.5)));
            site.api.post("/sessions/" + id + "/carry-on", null).ok();
            while (!charger.status().equals("SuspendedEV")) {
                site.run(Duration.ofSeconds(20));
            }
            site.runMinutes(1);
            assertThat(site.session(id).state())
                    .as("before the charger tells why")
                    .isEqualTo(SessionView.State.CAR_FULL);
            charger.client()
                    .call(
                            "StatusNotification",
                            Map.of("connectorId", 1, "status", "SuspendedEV", "errorCode", "GroundFailure"))
                    .join();
            site.runMinutes(3);

            assertThat(site.session(id).state()).isEqualTo(SessionView.State.STANDARD);
            pair(phone);
            phone.sees("Out of order");
            phone.sees("The charger has a fault");
            phone.sees("Not charging");
            phone.sees("Gatehouse");
            phone.missing("full");
            phone.inspect("driver-trip");
            assertThat(inbox.awaitOne("heeft een storing")).contains("Hulp: Gatehouse, 030 23125 000");
        }
    }

    @Test
    void anOperatorCanEndAStayThatWaitsOnABrokenCharger() {
        long id = site.plugIn(charger);
        site.buy(id, 10, at("10:00"));
        charger.faultAndStop(new Fault(1, "GroundFailure", "RCD tripped", "E17"));
        try (Tab tab = Tab.desktop(site.address())) {
            tab.page.navigate("/");
            tab.fill("Name", "admin", "Password", TestSite.TOKEN);
            tab.press("Sign in");
            tab.follow("Sessions");
            tab.sees("Interrupted");
            tab.press("Open session");
            tab.press("Give it up");
            tab.sees("Charging is not started again");
            tab.press("Give it up");
            tab.sees("Missed");
        }
        assertThat(site.session(id).stay()).isEqualTo("CUT_OFF");
    }

    @Test
    void withoutReadingsNothingSaysThatTheCarIsNotCharging() {
        site.buy(site.plugIn(charger), 20, at("10:15"));
        site.runMinutes(12);
        charger.firmware().develop(Flaw.NO_READINGS);
        site.runMinutes(5);
        assertThat(charger.status()).isEqualTo("Charging");
        try (Tab phone = Tab.phone(site.address(), "en-GB")) {
            pair(phone);
            phone.sees("does not report what it delivers");
            phone.missing("Not charging");
            phone.sees("No news from the charger");
        }
    }

    private void pair(Tab phone) {
        phone.page.navigate(site.api
                .post("/tags/" + TestSite.CARD + "/pairing-links", null)
                .ok()
                .get("url")
                .asText());
        phone.press("Pair this phone");
        phone.sees("Scan the code");
        phone.page.navigate("/c/bay-1/1");
    }
}
