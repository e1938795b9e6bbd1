package org.chargeby.notify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.chargeby.db.OutboxQueries;
import org.chargeby.simulation.Fault;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.Inbox;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Whether the emails that a driver depends on reach them, and nobody else. */
class DriverMailTest {
    private static final String CARD = "/tags/" + TestSite.CARD;

    private final TestSite site = new TestSite();
    private final Inbox inbox = new Inbox(site);

    @BeforeEach
    void open() {
        inbox.connect();
        site.api
                .put("/drivers/17", Map.of("name", "Early shift", "email", "early@example.org"))
                .ok();
        site.api.put(CARD, Map.of("name", "Van 1", "driver", "17")).ok();
    }

    @AfterEach
    void close() {
        site.close();
        inbox.close();
    }

    @Test
    void aLostPhoneThatIsUnpairedCannotHaveANewLinkSentToAnAddressOfItsChoice() {
        site.phone(TestSite.CARD)
                .put(CARD + "/preferences", Map.of("email", "finder@example.org", "language", "nl"))
                .ok();
        site.api.delete(CARD + "/phones").ok();

        askForLink("finder@example.org");
        site.plugIn(site.charger("bay-1"));
        assertThat(inbox.awaitOne("bay-1")).startsWith("early@example.org").contains("/pair/");
        assertThat(Postgres.ask(site.databaseUrl, "select count(*) from messages where recipient like 'finder%'"))
                .isEqualTo("0");
        assertThat(site.api.get(CARD + "/preferences").ok().get("language").asText())
                .isEqualTo("nl");
    }

    @Test
    void linksThatTheMailServerRefusedDoNotCountAgainstTheFiveOfADay() {
        site.api
                .put(
                        "/settings/mail",
                        Map.of(
                                "host",
                                "127.0.0.1",
                                "port",
                                inbox.port(),
                                "security",
                                "NONE",
                                "username",
                                Inbox.USER,
                                "password",
                                "not-the-password",
                                "from",
                                "charging@example.org"))
                .ok();
        SimulatedCharger charger = site.charger("bay-1");
        site.plugIn(charger);
        Await.until(site, () -> {
            site.park.services().office().courier().retry(OutboxQueries.EMAIL);
            assertThat(Integer.parseInt(
                            Postgres.ask(site.databaseUrl, "select count(*) from secrets where kind = 'PAIRING_LINK'")))
                    .isGreaterThanOrEqualTo(5);
        });

        askThrice();
        site.runMinutes(6);
        askThrice();
        assertThat(Postgres.ask(site.databaseUrl, "select count(*) from messages where card_id is not null"))
                .isEqualTo("5");
    }

    @Test
    void aGuestWhoseChargerNeverStartsAgainIsToldHowToPay() {
        site.api.put("/sites/depot/policy", Map.of("guests", true)).ok();
        site.api
                .put("/sites/depot/visitors", Map.of("payText", "In cash at the gate"))
                .ok();
        SimulatedCharger charger = site.charger("bay-1");
        charger.plug(new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(50)));
        site.park.settle();
        site.browser()
                .post("/chargers/bay-1/connectors/1/sessions", Map.of("name", "Visitor", "email", "guest@example.org"))
                .ok();
        long id = site.newest(charger).id();
        site.buy(id, 1.5, TestSite.at("08:30"));
        site.runMinutes(3);
        charger.faultAndStop(new Fault(1, "GroundFailure", "RCD tripped", "E17"));
        assertThat(inbox.awaitOne("Your receipt"))
                .contains("Leave the car plugged in")
                .doesNotContain("Please pay");

        site.park.runUntil(TestSite.at("08:31"));
        assertThat(site.session(id).stay()).isEqualTo("CUT_OFF");
        assertThat(inbox.awaitOne("Please pay €" + site.session(id).cost()))
                .startsWith("guest@example.org")
                .contains("In cash at the gate");
    }

    private void askThrice() {
        for (int n = 0; n < 3; n++) {
            askForLink("early@example.org");
        }
    }

    private void askForLink(String email) {
        site.browser().post("/pairing-requests", Map.of("email", email)).ok();
    }
}
