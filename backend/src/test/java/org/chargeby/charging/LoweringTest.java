package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;
import static org.chargeby.testing.TestSite.total;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Map;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A driver lowers what they have bought. */
class LoweringTest {
    private TestSite site;

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void itFreesCapacityButNeitherUndoesEnergyNorBuysALaterPrice() {
        site = new TestSite("""
        {"gridLimitKw": 12, "gridPrices": [{"from": "00:00", "price": 0.30}, {"from": "12:00", "price": 0.10}]}""");
        SimulatedCharger charger = site.charger("bay-1");
        long id = site.plugIn(charger);
        site.buy(id, 20, at("10:30"));
        long other = site.plugIn(site.charger("bay-2"));
        String othersWish = "/sessions/" + other + "/menu?energyKwh=12&deadline=" + at("10:30");
        site.api.get(othersWish).refused(409);
        site.park.runUntil(at("08:10"));

        assertThat(lower(id, 21).refused(400).get("detail").asText()).contains("at most the line's 20");
        JsonNode tooLittle = lower(id, 0.1).refused(409);
        assertThat(tooLittle.get("code").asText()).isEqualTo("ALREADY_DELIVERED");
        assertThat(tooLittle.get("leastKwh").decimalValue())
                .isGreaterThanOrEqualTo(site.session(id).energyKwh());
        JsonNode before = site.menu(id, 15);
        assertThat(total(before, "16:00")).isEqualTo(2.25);

        lower(id, 5).ok();
        site.park.settle();
        site.api.get(othersWish).ok();

        site.api
                .post("/sessions/" + id + "/bundle", Map.of("menuId", before.get("id"), "deadline", at("16:00")))
                .refused(409);
        site.api
                .put("/sessions/" + id + "/bundle/1", Map.of("deadline", at("09:00")))
                .ok();
        site.park.runUntil(at("09:01"));
        assertThat(total(site.menu(id, 20), "16:00"))
                .as("15 kWh again at 0.35, and 5 more at 0.15")
                .isEqualTo(6.00);
        site.buy(id, 15, at("16:00"));
        assertThat(total(site.menu(id, 5), "18:00"))
                .as("once it has all been bought again")
                .isEqualTo(0.75);
    }

    @Test
    void theSmallerRequestCostsWhatItWouldHaveAndIsBilledAsShown() {
        // A dear half hour comes first, so that a small amount in a hurry costs more per kWh than a large one.
        site = new TestSite("""
        {"gridPrices": [{"from": "00:00", "price": 0.50}, {"from": "08:45", "price": 0.10}]}""");
        SimulatedCharger charger = site.charger("bay-1");
        long id = site.plugIn(charger);
        double honest = total(site.menu(id, 3), "08:45");
        site.buy(id, 30, at("12:00"));

        JsonNode shown = site.api
                .get("/sessions/" + id + "/bundle/1/changes?energyKwh=3&deadline=" + at("08:50"))
                .ok()
                .at("/options/0");
        assertThat(shown.get("total").asDouble()).isEqualTo(honest).isEqualTo(1.65);
        site.api
                .put("/sessions/" + id + "/bundle/1", Map.of("energyKwh", 3, "deadline", shown.get("deadline")))
                .ok();
        site.park.runUntil(at("08:48"));
        charger.unplug();
        site.park.settle();

        assertThat(site.session(id).cost()).isEqualTo("1.65");
        assertThat(site.session(id).energyKwh()).isBetween(new BigDecimal("3"), new BigDecimal("3.3"));
        assertThat(site.session(id).bundle().get(0).outcome()).isEqualTo(Verdict.KEPT);
    }

    @Test
    void whatIsGivenBackKeepsItsOwnPriceThoughTheRestIsHurried() {
        site = new TestSite("""
        {"gridPrices": [{"from": "00:00", "price": 0.50}, {"from": "08:45", "price": 0.10}]}""");
        long id = site.plugIn(site.charger("bay-1"));
        site.buy(id, 30, at("12:00"));

        site.api
                .put("/sessions/" + id + "/bundle/1", Map.of("energyKwh", 3, "deadline", at("08:45")))
                .ok();

        assertThat(total(site.menu(id, 27), "12:00")).isEqualTo(4.05);
    }

    @Test
    void whatIsGivenBackKeepsItsOwnTimeThoughTheRestIsHurried() {
        site = new TestSite("""
        {"gridPrices": [{"from": "00:00", "price": 0.30}, {"from": "12:00", "price": 0.10}]}""");
        long id = site.plugIn(site.charger("bay-1"));
        site.buy(id, 20, at("10:30"));

        site.api
                .put("/sessions/" + id + "/bundle/1", Map.of("energyKwh", 0.3, "deadline", at("08:15")))
                .ok();
        site.park.runUntil(at("08:16"));

        assertThat(total(site.menu(id, 10), "16:00")).isEqualTo(3.50);
    }

    private Http.Reply lower(long id, double kwh) {
        return site.api.put("/sessions/" + id + "/bundle/1", Map.of("energyKwh", kwh));
    }
}
