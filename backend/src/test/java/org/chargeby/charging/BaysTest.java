package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.CARD;
import static org.chargeby.testing.TestSite.at;

import java.util.List;
import java.util.Map;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.Http;
import org.chargeby.testing.Inbox;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BaysTest {
    private final TestSite site = new TestSite();
    private final Inbox inbox = new Inbox(site);
    private final SimulatedCharger first = site.charger("bay-1");
    private final SimulatedCharger second = site.charger("bay-2");

    @BeforeEach
    void setUp() {
        inbox.connect();
        site.api
                .put("/sites/depot/fees", Map.of("idleFee", Map.of("pricePerHour", 6, "graceMinutes", 10)))
                .ok();
    }

    @AfterEach
    void close() {
        site.close();
        inbox.close();
    }

    @Test
    void theIdleFeeRunsOnlyAfterTheDeadlineAndTheWarningAndWhileTheSiteIsFull() {
        holder(CARD, "van@example.org");
        long id = site.plugIn(first);
        site.buy(id, 1, at("08:30"));
        site.park.runUntil(at("08:40"));
        assertThat(site.events(id)).as("a bay is free").doesNotContain("IDLE_WARNING");

        site.buy(site.plugIn(second), 1, at("18:00"));
        assertThat(inbox.awaitOne("Please move it")).contains("van@example.org", "within 10 minutes", "6.00 an hour");
        Await.until(
                site,
                () -> assertThat(Postgres.ask(
                                site.databaseUrl,
                                "select count(delivered_at) from deliveries where type = 'idle.warning'"))
                        .isEqualTo("1"));
        site.park.runUntil(at("09:10"));
        second.unplug();
        site.park.runUntil(at("09:30"));
        first.unplug();

        assertThat(inbox.awaitOne("Idle fee")).contains("Idle fee for 20 minutes", "2.00", "2.35");
    }

    @Test
    void aDriverWhoCannotBeWarnedOwesNothing() {
        long id = site.plugIn(first);
        site.buy(id, 1, at("08:30"));
        site.plugIn(second);
        site.park.runUntil(at("09:00"));

        assertThat(site.events(id)).contains("IDLE_WARNING");
        assertThat(site.session(id).idle()).isNull();
    }

    @Test
    void thoseWhoWaitAreToldOfAFreeBayOneAfterAnother() throws Exception {
        site.plugIn(first);
        site.plugIn(second);
        assertThat(site.phone(CARD)
                        .put("/me/waiting", Map.of("charger", "bay-1"))
                        .refused(409)
                        .toString())
                .contains("no email address");
        site.browser().put("/me/waiting", Map.of("charger", "bay-1")).refused(401);
        for (String name : List.of("early", "late")) {
            Http phone = holder(name, name + "@example.org");
            phone.put("/me/waiting", Map.of("charger", "bay-1")).ok();
            assertThat(phone.get("/chargers/bay-1/connectors/1").ok().get("waiting"))
                    .hasToString("{\"free\":[],\"asked\":true}");
            site.runMinutes(1);
        }

        second.unplug();
        site.runMinutes(2);
        assertThat(inbox.awaitOne("is free now")).contains("early@example.org", "bay-2", "/c/bay-2/1");
        site.runMinutes(11);
        assertThat(inbox.awaitOne("late@example.org")).contains("is free now");
    }

    @Test
    void aPlaceOnTheListDoesNotPassOnWithTheCard() {
        site.plugIn(first);
        site.plugIn(second);
        holder("lent", "lent@example.org")
                .put("/me/waiting", Map.of("charger", "bay-1"))
                .ok();

        site.api.put("/drivers/17", Map.of("name", "Early shift")).ok();
        site.api.put("/tags/lent", Map.of("name", "Lent", "driver", "17")).ok();

        assertThat(site.phone("lent").get("/chargers/bay-1/connectors/1").ok().at("/waiting/asked"))
                .hasToString("false");
    }

    private Http holder(String card, String email) {
        site.api.put("/tags/" + card, Map.of("name", card)).ok();
        site.api.put("/tags/" + card + "/preferences", Map.of("email", email)).ok();
        return site.phone(card);
    }
}
