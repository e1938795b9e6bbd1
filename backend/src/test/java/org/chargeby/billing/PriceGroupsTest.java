package org.chargeby.billing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chargeby.testing.TestSite.CARD;
import static org.chargeby.testing.TestSite.at;
import static org.chargeby.testing.TestSite.total;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.chargeby.charging.SessionView;
import org.chargeby.simulation.Recovery;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The site asks 0.55, and 0.15 from ten o'clock. */
class PriceGroupsTest {
    private final TestSite site = new TestSite("""
            {"gridPrices": [{"from": "00:00", "price": 0.5}, {"from": "10:00", "price": 0.1}]}""");
    private final SimulatedCharger charger = site.charger("bay-1");

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void freeChargingIsStillPlannedAtTheSitesCost() {
        join("\"pays\": \"FREE\"");
        long id = site.plugIn(charger);

        assertThat(site.buy(id, 5, at("11:00")).findValuesAsText("total")).containsOnly("0");
        site.park.runUntil(at("09:55"));
        assertThat(charger.meteredWh()).isLessThan(500);
        assertThat(leaveAt("11:01").cost()).isZero();
    }

    @Test
    void hurryingCostsWhatItAddsEvenIfItIsNotAdmitted() {
        join("\"pays\": \"HURRY\", \"freeAfterHours\": 4");
        long id = site.plugIn(charger);
        JsonNode menu = site.menu(id, 5);
        assertThat(List.of(total(menu, "09:00"), total(menu, "12:00"), total(menu, "18:00")))
                .containsExactly(2.0, 0.0, 0.0);
        assertThat(connector().get("standardPrice").asDouble()).isEqualTo(0.55);

        site.buy(id, 5, at("18:00"));
        // Power turns cheap, so the plan delivers early.
        site.api.put("/sites/depot", TestSite.settings("{}")).ok();

        assertThat(leaveAt("09:00").cost()).isEqualByComparingTo("2.00");
    }

    @Test
    void taxOnTopIsInEveryPriceAndComesOutAgainInTheLedger() {
        site.api.put("/sites/depot/policy", Map.of("taxPercent", 20)).ok();
        site.api.put("/sites/depot/fees", Map.of("taxOnTop", true)).ok();
        join("\"markup\": -0.05");
        assertThat(connector().get("standardPrice").asDouble()).isEqualTo(0.6);
        assertThat(site.browser()
                        .get("/chargers/bay-1/connectors/1")
                        .ok()
                        .get("standardPrice")
                        .asDouble())
                .isEqualTo(0.66);

        long id = site.plugIn(charger);
        assertThat(total(site.buy(id, 5, at("09:00")), "09:00")).isEqualTo(3.0);
        leaveAt("09:01");

        Await.until(
                site,
                () -> assertThat(site.api
                                .get("/sessions/" + id + "/entries")
                                .ok()
                                .findValuesAsText("net"))
                        .containsExactly("2.5"));
    }

    @Test
    void aSessionKeepsTheTermsThatItBeganWithThroughAnInterruption() {
        join("\"pays\": \"FREE\", \"markup\": 0.2");
        site.api.post("/sessions/" + site.plugIn(charger) + "/carry-on", null).ok();
        site.runMinutes(10);
        join("\"markup\": 1");
        site.park.cutPower(charger);
        site.park.restorePower(charger, Recovery.STOPS);

        SessionView rest = leaveAt("08:30");
        assertThat(rest.continues()).isNotNull();
        assertThat(rest.cost().doubleValue())
                .isPositive()
                .isCloseTo(0.2 * rest.energyKwh().doubleValue(), within(0.005));
    }

    @Test
    void anAllowancePaysFirstUntilTheMonthHasUsedItUp() {
        join("\"monthlyAllowance\": 4");
        site.buy(site.plugIn(charger), 5, at("09:00"));
        SessionView first = leaveAt("09:00");
        assertThat(List.of(first.allowance(), first.cost())).hasToString("[2.75, 0.00]");
        assertThat(connector().at("/conditions/allowanceLeft").asDouble()).isEqualTo(1.25);

        site.buy(site.plugIn(charger), 5, at("10:00"));
        SessionView second = leaveAt("10:00");
        assertThat(List.of(second.allowance(), second.cost())).hasToString("[1.25, 1.50]");

        site.clock.set(TestSite.START.plus(Duration.ofDays(30)));
        assertThat(connector().at("/conditions/allowanceLeft").asDouble()).isEqualTo(4);
    }

    @Test
    void aNewCardBringsItsDriverNoNewAllowance() {
        join("\"monthlyAllowance\": 4");
        site.api.put("/drivers/17", Map.of("name", "Early shift")).ok();
        site.api.put("/tags/" + CARD, Map.of("name", "Old", "driver", "17")).ok();
        long id = site.plugIn(charger);
        site.buy(id, 1, at("08:30"));
        leaveAt("08:30");
        Await.until(
                site,
                () -> assertThat(site.api
                                .get("/sessions/" + id + "/entries")
                                .ok()
                                .findValues("net"))
                        .hasSize(1));

        site.api.put("/tags/" + CARD, Map.of("name", "Spare")).ok();
        site.api.put("/tags/new", Map.of("name", "New", "driver", "17")).ok();
        site.api.put("/tags/new/price-group", Map.of("priceGroup", "staff")).ok();

        assertThat(site.phone("new")
                        .get("/chargers/bay-1/connectors/1")
                        .ok()
                        .at("/conditions/allowanceLeft")
                        .asDouble())
                .isEqualTo(3.45);
        assertThat(connector().at("/conditions/allowanceLeft").asDouble()).isEqualTo(4);
    }

    @Test
    void aGroupChargesOnlyWhereItMay() {
        SimulatedCharger allowed = site.charger("bay-2");
        join("\"chargers\": [\"bay-2\"]");

        assertThat(authorized(charger)).isEqualTo("Blocked");
        assertThat(authorized(allowed)).isEqualTo("Accepted");
        assertThat(site.phone(CARD)
                        .post("/chargers/bay-1/connectors/1/sessions", Map.of())
                        .refused(400)
                        .toString())
                .contains("price group may not use this charger");
        assertThat(connector().at("/waiting/free/0/charger").asText()).isEqualTo("bay-2");
    }

    @Test
    void guestsAndCardsWithoutAGroupHaveThoseOfTheSite() {
        site.api
                .put("/price-groups/staff", Map.of("name", "Staff", "pays", "FREE"))
                .ok();
        site.api
                .put("/price-groups/visitors", Map.of("name", "Visitors", "markup", 0.2))
                .ok();
        site.api
                .put("/sites/depot/fees", Map.of("priceGroup", "staff", "guestPriceGroup", "visitors"))
                .ok();

        assertThat(connector().get("standardPrice").asDouble()).isZero();
        assertThat(site.browser().request("GET", "/c/bay-1/1", null).text()).contains("0.75");
        assertThat(site.api.delete("/price-groups/staff").refused(409).toString())
                .contains("in use at North depot");
    }

    @Test
    void badInputNamesItsCause() {
        join("\"pays\": \"FREE\"");

        assertThat(site.api
                        .put("/price-groups/x", Map.of("name", "X", "sites", List.of("nowhere")))
                        .refused(400)
                        .toString())
                .contains("nowhere");
        assertThat(site.api
                        .put("/tags/" + CARD + "/price-group", Map.of("priceGroup", "none"))
                        .refused(400)
                        .toString())
                .contains("none");
        assertThat(site.api.delete("/price-groups/staff").refused(409).toString())
                .contains("still has cards");
        assertThat(site.api
                        .put("/tags/" + CARD, Map.of("name", "Renamed"))
                        .ok()
                        .get("priceGroup")
                        .asText())
                .as("a program that knows of no groups leaves them alone")
                .isEqualTo("staff");
    }

    private void join(String settings) {
        site.api
                .put("/price-groups/staff", "{\"name\": \"Staff\", %s}".formatted(settings))
                .ok();
        site.api
                .put("/tags/" + CARD + "/price-group", Map.of("priceGroup", "staff"))
                .ok();
    }

    private JsonNode connector() {
        return site.phone(CARD).get("/chargers/bay-1/connectors/1").ok();
    }

    private SessionView leaveAt(String time) {
        site.park.runUntil(at(time));
        charger.unplug();
        return site.newest(charger);
    }

    private static String authorized(SimulatedCharger at) {
        return at.client()
                .call("Authorize", Map.of("idTag", CARD))
                .join()
                .at("/idTagInfo/status")
                .asText();
    }
}
