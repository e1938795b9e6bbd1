package org.chargeby.billing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.CARD;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.ByHand;
import org.chargeby.testing.Dump;
import org.chargeby.testing.Http;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A session is booked as things stood when it began, and only once. Energy costs 0.35. */
class OwnTimeTest {
    private final TestSite site = new TestSite();
    private final ByHand bay = new ByHand(site, site.charger("bay-1"));

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aBillStaysWithWhoeverHadTheCardWhenItsSessionBegan() {
        pool();
        long before = bay.charge("POOL", 1000);
        put("/tags/POOL", Map.of("name", "Pool", "driver", "late"));
        long after = bay.charge("POOL", 1000);

        assertThat(payer(before)).isEqualTo("early Early shift v1 Deliveries 19");
        assertThat(payer(after)).isEqualTo("late Late shift null Service 19");
    }

    @Test
    void sessionsFromAQueueGoByEachChangeThatCameAfterThem() {
        pool();
        change("09:00", () -> put("/vehicles/v1", Map.of("name", "Van", "costCentre", "Spares")));
        change("10:00", () -> site.api.delete("/vehicles/v1").ok());
        change(
                "11:00",
                () -> site.api
                        .post("/tags.csv", "tag,name,cost centre\nPOOL,Pool,Stores\n")
                        .ok());
        change("12:00", () -> put("/sites/depot/policy", Map.of("taxPercent", 7)));
        change("13:00", () -> put("/drivers/early", Map.of("name", "Early shift", "costCentre", "Yard")));
        change("14:00", () -> put("/tags/POOL", Map.of("name", "Pool", "driver", "late")));
        site.clock.set(at("15:00"));

        assertThat(Stream.of("08:30", "09:30", "10:30", "11:30", "12:30", "13:30", "14:30")
                        .map(time -> payer(queued(time))))
                .containsExactly(
                        "early Early shift v1 Deliveries 19",
                        "early Early shift v1 Spares 19",
                        "early Early shift null Sales 19",
                        "early Early shift null Stores 19",
                        "early Early shift null Stores 7",
                        "early Early shift null Yard 7",
                        "late Late shift null Service 7");
        assertThat(heldSince()).isEqualTo(at("14:00"));
    }

    @Test
    void aLateSessionWithoutACardIsFoundByItsTagAndNeverFallsToTheNextHolder() throws SQLException {
        pool();
        change("10:00", () -> put("/tags/POOL", Map.of("name", "Pool", "driver", "late")));
        ByHand.Started started = bay.start("pool", at("08:30"));
        Postgres.execute(site.databaseUrl, "update sessions set card_id = null");
        bay.stop(started, 1000, at("08:45"));
        assertThat(payer(started.session())).isEqualTo("early Early shift v1 Deliveries 19");

        site.api.delete("/drivers/early").ok();
        assertThat(Dump.tablesThatHold(site, "Early shift")).isEmpty();
        assertThat(Dump.tablesThatHold(site, ">early<")).isEmpty();
        assertThat(payer(queued("09:00"))).isEqualTo("null null null null 19");

        change("12:00", () -> site.api.delete("/drivers/late").ok());
        put("/tags/POOL", Map.of("name", "Someone new"));
        assertThat(payer(queued("11:00"))).isEqualTo("null null null null 19");
        assertThat(heldSince()).isEqualTo(at("12:00"));
    }

    @Test
    void aCardThatGetsItsFirstDriverDropsItsLastUserWhoCanStillBeErased() throws SQLException {
        put("/tags/SPARE", Map.of("name", "First user"));
        Http phone = site.phone("SPARE");
        phone.put("/tags/SPARE/preferences", Map.of("email", "first@example.org"))
                .ok();
        long session = bay.charge("SPARE", 1000);
        put("/drivers/next", Map.of("name", "Next driver"));
        put("/tags/SPARE", Map.of("name", "Next driver", "driver", "next"));

        phone.get("/tags/SPARE/export").refused(401);
        JsonNode export = site.phone("SPARE").get("/tags/SPARE/export").ok();
        assertThat(export.get("sessions")).isEmpty();
        assertThat(export.toString()).doesNotContain("first@");
        assertThat(payer(session)).isEqualTo("null First user null null 0");

        site.api.delete("/tags/SPARE").ok();
        assertThat(Dump.tablesThatHold(site, "First user")).isEmpty();
    }

    @Test
    void energyOnARefusedCardIsBookedToNobody() {
        pool();
        put("/tags/POOL", Map.of("name", "Pool", "driver", "early", "vehicle", "v1", "blocked", true));
        long session = bay.charge("POOL", 1000);

        assertThat(payer(session)).isEqualTo("null null null null 19");
        assertThat(figures(session)).containsExactly("SESSION 1.0 0.35");
    }

    @Test
    void aLateReadingReplacesTheCorrectionThatAnticipatedIt() {
        ByHand.Started started = bay.start(CARD, at("08:00"));
        site.clock.set(at("11:00"));
        bay.start(CARD, at("11:00"));
        correct(started.session(), 5.25, 15).ok();
        bay.stop(started, 20_000, at("10:59"));

        assertThat(figures(started.session()))
                .containsExactly(
                        "SESSION 0.0 0.0", "CORRECTION 15.0 5.25", "LATE_READING 20.0 7.0", "CORRECTION -15.0 -5.25");
        assertThat(site.live().alerts())
                .filteredOn(alert -> alert.kind().equals("READING_AFTER_CORRECTION"))
                .singleElement()
                .satisfies(alert -> assertThat(alert.message()).contains("15.000 kWh and 5.25 EUR"));
    }

    @Test
    void aCorrectionCannotTakeOffMoreEnergyThanStandsBilled() {
        long session = bay.charge(CARD, 900);

        assertThat(correct(session, 0, -900).refused(400).get("field").asText()).isEqualTo("energyKwh");
        correct(session, 0, -0.5).ok();
        correct(session, 0, -0.5).refused(400);
        correct(session, 0, -0.4).ok();
    }

    @Test
    void aMonthThatIsOverKeepsItsEntriesZoneAndIssuer() {
        put("/sites/depot/policy", Map.of("issuer", "Depot Ltd"));
        // Half an hour before April at the site.
        site.clock.set(Instant.parse("2026-03-31T21:30:00Z"));
        assertThat(figures(bay.charge(CARD, 1000))).hasSize(1);
        site.clock.set(Instant.parse("2026-04-02T12:00:00Z"));
        JsonNode march = site.api.get("/sites/depot/statements/2026-03").ok();

        put("/sites/depot", TestSite.settings("{\"timeZone\": \"Asia/Tokyo\", \"name\": \"East depot\"}"));
        put("/sites/depot/policy", Map.of("issuer", "Successor Ltd"));

        assertThat(march.get("rows")).hasSize(1);
        assertThat(site.api.get("/sites/depot/statements/2026-03").ok()).isEqualTo(march);
        JsonNode april = site.api.get("/sites/depot/statements/2026-04").ok();
        assertThat(april.get("rows")).isEmpty();
        assertThat(april.get("issuer").asText()).isEqualTo("Successor Ltd");
        assertThat(site.api.get("/sites/depot/reports").ok().findValuesAsText("month"))
                .containsExactly("2026-03");
    }

    @Test
    void onlyALineWithAVerdictCountsAsADeadline() {
        SimulatedCharger charger = site.charger("bay-2");
        long session = site.plugIn(charger);
        site.buy(session, 20, at("17:00"));
        charger.unplug();
        assertThat(figures(session)).hasSize(1);

        assertThat(Stream.of("null", "'KEPT'", "'NO_CAPACITY'").map(outcome -> {
                    Postgres.execute(site.databaseUrl, "update bundle_lines set outcome = " + outcome);
                    JsonNode report = site.api.get("/sites/depot/reports").ok().at("/items/0");
                    return report.get("deadlinesKept") + " of " + report.get("deadlines");
                }))
                .containsExactly("0 of 0", "1 of 1", "0 of 1");
    }

    private void pool() {
        put("/sites/depot/policy", Map.of("taxPercent", 19));
        put("/drivers/early", Map.of("name", "Early shift", "costCentre", "Sales"));
        put("/drivers/late", Map.of("name", "Late shift", "costCentre", "Service"));
        put("/vehicles/v1", Map.of("name", "Van", "costCentre", "Deliveries"));
        put("/tags/POOL", Map.of("name", "Pool", "driver", "early", "vehicle", "v1"));
    }

    private void change(String time, Runnable change) {
        site.clock.set(at(time));
        change.run();
    }

    private long queued(String time) {
        return bay.charge("POOL", 1000, at(time), at(time).plusSeconds(900));
    }

    private Instant heldSince() {
        return site.database.get(tx -> tx.fleet().card("POOL").orElseThrow().heldSince);
    }

    private void put(String path, Object body) {
        site.api.put(path, body).ok();
    }

    private Http.Reply correct(long session, double amount, double kwh) {
        return site.api.post(
                "/sessions/" + session + "/corrections",
                Map.of("amount", amount, "energyKwh", kwh, "reason", "Read off the charger"));
    }

    private String payer(long session) {
        Entry entry = entries(session).get(0);
        return "%s %s %s %s %s"
                .formatted(entry.driver(), entry.holder(), entry.vehicle(), entry.costCentre(), entry.taxPercent());
    }

    private List<String> figures(long session) {
        return entries(session).stream()
                .map(entry -> entry.kind() + " " + entry.energyKwh().doubleValue() + " "
                        + entry.amount().doubleValue())
                .toList();
    }

    private List<Entry> entries(long session) {
        Ledger ledger = site.park.services().office().ledger();
        ledger.backlog().drain();
        return ledger.ofSession(session);
    }
}
