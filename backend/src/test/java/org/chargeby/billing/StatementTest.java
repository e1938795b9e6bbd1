package org.chargeby.billing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.Dump;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Energy costs 0.35 with 19% of tax in it. The charger's messages are sent by hand, so that amounts are round. */
class StatementTest {
    private static final String NAME = "=Shift <A>";

    private final TestSite site = new TestSite("{\"exportPrice\": 0.08}");
    private SimulatedCharger charger;
    private long register;

    @BeforeEach
    void open() {
        charger = site.charger("bay-1");
        site.api
                .put("/sites/depot/policy", Map.of("taxPercent", 19, "issuer", "Depot Ltd"))
                .ok();
        site.api
                .put("/drivers/staff-17", Map.of("name", NAME, "costCentre", "Sales", "email", "shift-a@example.org"))
                .ok();
        site.api
                .put("/vehicles/v2", Map.of("name", "Van 2", "costCentre", "Deliveries"))
                .ok();
        site.api
                .put("/tags/OWNCARD", Map.of("name", NAME, "driver", "staff-17"))
                .ok();
        site.api
                .put("/tags/VANCARD", Map.of("name", "Key ring", "driver", "staff-17", "vehicle", "v2"))
                .ok();
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aMonthComesToTheSameByDriverVehicleAndCostCentre() {
        charge("OWNCARD", 10_000, at("09:00"));
        charge("VANCARD", 5000, at("10:00"));
        charge(TestSite.CARD, 2000, at("11:00"));

        assertThat(rows("2026-03", "DRIVER"))
                .containsExactly(NAME + " 4.41 0.84 5.25", "Van 1 0.59 0.11 0.70", "Total 5.00 0.95 5.95");
        assertThat(rows("2026-03", "VEHICLE"))
                .containsExactly("Van 2 1.47 0.28 1.75", "No vehicle 3.53 0.67 4.20", "Total 5.00 0.95 5.95");
        assertThat(rows("2026-03", "COST_CENTRE"))
                .containsExactly(
                        "Deliveries 1.47 0.28 1.75",
                        "Sales 2.94 0.56 3.50",
                        "No cost centre 0.59 0.11 0.70",
                        "Total 5.00 0.95 5.95");
        assertThat(site.api.get("/sites/depot/statements/2026-03/totals.csv").text())
                .contains("2026-03,staff-17,'=Shift <A>,2,15.000,4.41,0.84,5.25,EUR");
        assertThat(site.api
                        .request("GET", "/sites/depot/statements/2026-03?only=staff-17", null)
                        .text())
                .contains("Depot Ltd", "=Shift &lt;A&gt;", "€5.25", "(19%)")
                .doesNotContain("€0.70");
        JsonNode first =
                site.api.get("/sites/depot/statements/2026-03/entries?limit=2").ok();
        assertThat(site.api
                        .get("/sites/depot/statements/2026-03/entries?after="
                                + first.get("next").asText())
                        .ok()
                        .findValuesAsText("holder"))
                .containsExactly("Van 1");
        site.api.get("/sites/depot/statements/2026-13").refused(400);
    }

    @Test
    void aCorrectionIsANewEntryAndAPastMonthStaysAsItWas() {
        // The last hour of March at the site, in summer time.
        site.clock.set(Instant.parse("2026-03-31T20:30:00Z"));
        charger.connect(site.address());
        long session = charge("OWNCARD", 10_000, Instant.parse("2026-03-31T21:30:00Z"));
        site.clock.set(Instant.parse("2026-03-31T22:30:00Z"));
        site.api.put("/sites/depot/policy", Map.of("taxPercent", 7)).ok();
        String corrections = "/sessions/" + session + "/corrections";

        site.api
                .post(corrections, Map.of("amount", -3.51, "reason", "Too much"))
                .refused(400);
        site.api
                .post(corrections, Map.of("amount", -0.001, "reason", "Too fine"))
                .refused(400);
        site.api
                .post(corrections, Map.of("amount", -1.19, "reason", "Meter fault"))
                .ok();

        assertThat(rows("2026-03", "DRIVER")).contains(NAME + " 2.94 0.56 3.50");
        assertThat(rows("2026-04", "DRIVER")).as("at the rate of the bill").contains(NAME + " -1.00 -0.19 -1.19");
        assertThat(site.api.get("/sites/depot/statements/2026-04/entries.csv").text())
                .contains(",-1.19,EUR,Meter fault");
        assertThat(site.api.get("/sites/depot/reports").ok().findValuesAsText("month"))
                .containsExactly("2026-04", "2026-03");
        assertThatThrownBy(() -> Postgres.execute(site.databaseUrl, "update ledger set amount = 0"))
                .hasMessageContaining("never changed");
        assertThatThrownBy(() -> Postgres.execute(site.databaseUrl, "delete from ledger"))
                .hasMessageContaining("never changed");
    }

    @Test
    void aLateStopBooksOnlyTheDifference() {
        int transaction = start("OWNCARD");
        site.clock.set(at("09:00"));
        register = 10_000;
        start(TestSite.CARD);
        Await.until(site, () -> assertThat(rows("2026-03", "DRIVER")).contains(NAME + " 0.00 0.00 0.00"));

        stop(transaction, at("08:59"));
        stop(transaction, at("08:59"));

        Await.until(site, () -> assertThat(rows("2026-03", "DRIVER")).contains(NAME + " 2.94 0.56 3.50"));
        assertThat(site.api.get("/sites/depot/statements/2026-03/entries").ok().findValuesAsText("kind"))
                .containsExactly("SESSION", "LATE_READING");
    }

    @Test
    void theReportSplitsTheSupplyBetweenSunAndGrid() {
        site.clock.set(at("09:00"));
        site.api
                .post(
                        "/sites/depot/readings",
                        List.of(Map.of("time", at("08:00"), "solarKw", 40), Map.of("time", at("08:15"), "solarKw", 6)))
                .ok();
        site.clock.set(at("08:00"));
        charge("OWNCARD", 10_000, at("09:00"));

        // 2.5 kWh a quarter: all of the first is solar, and 1.5 of the second.
        JsonNode month = site.api.get("/sites/depot/reports").ok().at("/items/0");
        assertThat(month.get("solarShare").asDouble()).isEqualTo(0.4);
        assertThat(month.get("supplyCost").asDouble()).isEqualTo(2.12);
        assertThat(month.get("margin").asDouble()).isEqualTo(0.82);
        assertThat(site.api.get("/sites/depot/power").ok().get("past"))
                .filteredOn(quarter -> quarter.get("loadKw").asDouble() > 0)
                .extracting(quarter -> quarter.get("gridKw").asDouble())
                .containsExactly(0.0, 4.0, 10.0, 10.0);
    }

    @Test
    void aDriverCanBeExportedAndErasedAndTheTotalsStay() throws SQLException {
        long session = charge("OWNCARD", 10_000, at("09:00"));
        site.api
                .post("/sessions/" + session + "/corrections", Map.of("amount", 1.19, "reason", "Shift A's parking"))
                .ok();
        var phone = site.phone("OWNCARD");
        int running = start("VANCARD");
        site.api.delete("/drivers/staff-17").refused(409);
        stop(running, at("09:00"));

        JsonNode export = site.api.get("/drivers/staff-17/export").ok();
        assertThat(export.get("sessions")).hasSize(2);
        assertThat(export.toString()).contains("shift-a@example.org", "VANCARD", "Shift A's parking");
        site.api.delete("/drivers/staff-17").ok();

        assertThat(rows("2026-03", "DRIVER"))
                .containsExactly("Erased or unknown 3.94 0.75 4.69", "Total 3.94 0.75 4.69");
        assertThat(rows("2026-03", "COST_CENTRE")).contains("Sales 3.94 0.75 4.69");
        phone.get("/sessions").refused(401);
        for (String trace : List.of("Shift", "staff-17", "shift-a@", "OWNCARD", "VANCARD")) {
            assertThat(Dump.tablesThatHold(site, trace)).as(trace).allMatch(table -> table.startsWith("frames"));
        }
    }

    @Test
    void aCardsNextHolderSeesNothingOfTheLast() {
        charge("OWNCARD", 10_000, at("09:00"));
        var before = site.phone("OWNCARD");
        before.put("/tags/OWNCARD/preferences", Map.of("email", "home@example.org"))
                .ok();
        site.api.put("/drivers/staff-18", Map.of("name", "Shift B")).ok();
        site.api
                .put("/tags/OWNCARD", Map.of("name", "Shift B", "driver", "staff-18"))
                .ok();

        before.get("/sessions").refused(401);
        assertThat(site.phone("OWNCARD").get("/tags/OWNCARD/export").text()).doesNotContain("home@", NAME, "3.50");
        assertThat(rows("2026-03", "DRIVER")).contains(NAME + " 2.94 0.56 3.50");
    }

    /** Charges from now until then, has it booked, and returns the session's id. */
    private long charge(String card, long wh, Instant until) {
        int transaction = start(card);
        site.clock.set(until);
        register += wh;
        stop(transaction, until);
        long id = site.api.get("/sessions?limit=1").ok().at("/items/0/id").asLong();
        site.park.services().office().dispatch().drain();
        return id;
    }

    private int start(String card) {
        return charger.client()
                .call(
                        "StartTransaction",
                        Map.of(
                                "connectorId",
                                1,
                                "idTag",
                                card,
                                "meterStart",
                                register,
                                "timestamp",
                                site.clock.instant()))
                .join()
                .get("transactionId")
                .asInt();
    }

    private void stop(int transaction, Instant time) {
        charger.client()
                .call("StopTransaction", Map.of("transactionId", transaction, "meterStop", register, "timestamp", time))
                .join();
    }

    private List<String> rows(String month, String by) {
        JsonNode statement =
                site.api.get("/sites/depot/statements/" + month + "?by=" + by).ok();
        List<String> rows = new ArrayList<>();
        for (String part : List.of("rows", "totals")) {
            statement
                    .get(part)
                    .forEach(row -> rows.add(String.format(
                            Locale.ROOT,
                            "%s %.2f %.2f %.2f",
                            row.get("name").asText(),
                            row.get("net").decimalValue(),
                            row.get("tax").decimalValue(),
                            row.get("amount").decimalValue())));
        }
        return rows;
    }
}
