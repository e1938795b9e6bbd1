package org.chargeby.web;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.microsoft.playwright.options.FilePayload;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Running a depot from its pages. */
class OperatorJourneyTest {
    private static final String HOSTILE = "<img src=x onerror=alert(1)>";

    private final TestSite site = new TestSite("{\"gridLimitKw\": 2400}");
    private final Tab tab = Tab.desktop(site.address());

    @AfterEach
    void close() {
        try (site) {
            tab.close();
        }
    }

    @Test
    void fromATappedCardAndATimetableToACorrectedStatement() {
        SimulatedCharger charger = site.charger("bay-1");
        signIn("admin", TestSite.TOKEN);
        for (String page : List.of("Sessions", "Timetable", "Billing", "Limits", "Drivers", "Vehicles")) {
            visit(page, "operator-" + page + "-empty");
        }
        enrol(charger);

        tab.follow("ChargeBy");
        tab.follow("Timetable");
        upload("vehicle\tdeparture\tenergy_kwh\nv1\t2026-03-02 08:45\t4\nv1\t2026-03-03 06:00\t40\n");
        tab.sees("2 added");
        tab.press("Close");
        tab.sees("Not plugged in");
        long session = site.plugIn(charger);
        tab.sees("Guaranteed");
        tab.inspectBoth("operator-timetable");
        site.park.runUntil(at("08:45"));
        charger.unplug();

        tab.follow("Settings");
        tab.fill("Tax (%)", "19", "Issuer", "Depot Ltd, 1 Yard Road");
        tab.press("Save guests and tax");
        tab.sees("Done.");
        tab.inspectBoth("operator-settings");
        Await.until(
                site,
                () -> assertThat(site.api
                                .get("/sessions/" + session + "/entries")
                                .ok()
                                .get("items"))
                        .hasSize(1));
        visit("Sessions", "operator-sessions");
        tab.press("Open session");
        tab.inspectBoth("operator-session");
        tab.press("Correct the bill");
        tab.fill("Amount to add", "-0,4", "Reason", HOSTILE);
        tab.press("Correct the bill");
        tab.sees("CORRECTION");
        tab.page.keyboard().press("Escape");
        tab.page.keyboard().press("Escape");
        tab.follow("Billing");
        tab.sees("1 of 1");
        tab.inspectBoth("operator-billing");
        tab.follow(HOSTILE);
        tab.sees("Correction of session");
        tab.sees("€1.00");
        tab.inspectBoth("operator-statement");
    }

    @Test
    void aViewerIsOfferedNoChange() {
        site.charger("bay-1");
        signIn("admin", TestSite.TOKEN);
        site.api
                .put("/accounts/reception", Map.of("role", "VIEWER", "password", "a long enough phrase"))
                .ok();
        tab.press("Sign out");
        tab.sees("Sign in to ChargeBy");
        signIn("reception", "a long enough phrase");
        tab.follow("Chargers");
        tab.follow("bay-1");
        tab.sees("Search the frame log");
        tab.missing("Reset");
        tab.missing("Audit log");
    }

    @Test
    void twoHundredConnectorsFitAndEveryCommandIsAButton() {
        site.sunnyDays(new Power(900_000));
        for (int n = 1; n <= 4; n++) {
            site.buy(site.plugIn(site.charger("bay-" + n)), 10 * n, at((10 + 2 * n) + ":00"));
        }
        var connectors = IntStream.rangeClosed(1, 4)
                .mapToObj(id -> Map.of("id", id, "maxCurrentA", 16, "phases", 3))
                .toList();
        for (int n = 1; n <= 49; n++) {
            site.api
                    .put(
                            "/chargers/row-%02d".formatted(n),
                            Map.of("site", "depot", "password", "long-enough", "connectors", connectors))
                    .ok();
        }
        signIn("admin", TestSite.TOKEN);
        tab.follow("Limits");
        tab.press("Set a limit");
        tab.fill(
                "Name", "curtailment", "From", "2026-03-02T17:00", "Until", "2026-03-02T19:00", "At most (kW)", "1200");
        tab.press("Save");
        tab.sees("Impossible");
        tab.press("Close");
        tab.sees("2 Mar 2026, 17:00");
        tab.inspectBoth("operator-limits");
        tab.follow("Live");
        tab.sees("4 of 200 in use");
        tab.sees("and 192 more");
        tab.inspectBoth("operator-live-200");
        tab.fill("Charger or card", "row-07");
        tab.press("Search");
        tab.missing("bay-1");
        assertThat(site.api.get("/sites/depot/power").ok().get("ahead"))
                .filteredOn(quarter -> quarter.get("limitKw").asInt() == 1200)
                .hasSize(8);

        visit("Chargers", "operator-chargers-200");
        tab.follow("bay-1");
        tab.sees("Commands and logs");
        tab.inspectBoth("operator-charger");
        site.api.get("/openapi.json").ok().get("paths").properties().stream()
                .filter(path -> path.getKey().startsWith("/chargers/{id}/commands/"))
                .forEach(path -> tab.sees(path.getValue().at("/post/summary").asText()));
        tab.press("Read the configuration");
        tab.sees("ChargingScheduleMaxPeriods");
        tab.inspectBoth("operator-configuration");
        tab.press("Close");
        tab.press("Edit");
        tab.fill("Rating (A)", "10");
        tab.press("Save");
        Await.until(
                site,
                () -> assertThat(site.api
                                .get("/chargers/bay-1")
                                .ok()
                                .at("/connectors/0/maxCurrentA")
                                .asInt())
                        .isEqualTo(10));
        tab.page.navigate("/sites/depot/qr-codes");
        assertThat(tab.page.locator("figure").count()).isEqualTo(200);
    }

    private void enrol(SimulatedCharger charger) {
        tab.follow("Cards");
        upload("tag,name,driver,vehicle,cost centre\n%s,%s,17,v1,Sales\n".formatted(TestSite.CARD, HOSTILE));
        tab.sees("0 added, 1 updated");
        tab.press("Close");
        charger.client().call("Authorize", Map.of("idTag", "0BADCAFE")).join();
        tab.sees("0BADCAFE");
        tab.inspectBoth("operator-cards");
        tab.press("Enrol");
        tab.fill("Name", "Pool car");
        tab.press("Save");
        tab.sees("Hold a new card");
        assertThat(charger.client()
                        .call("Authorize", Map.of("idTag", "0badcafe"))
                        .join()
                        .toString())
                .contains("Accepted");
        tab.press("Add a card");
        tab.fill("Tag", "0BADCAFE", "Name", "Another");
        tab.press("Save");
        tab.sees("Tag is taken already");
        tab.press("Close");
        visit("Drivers", "operator-drivers");
        tab.sees(HOSTILE);
        visit("Vehicles", "operator-vehicles");
    }

    /** As a spreadsheet's "Unicode text". */
    private void upload(String text) {
        tab.press("Import from CSV");
        tab.field("File").setInputFiles(new FilePayload("export.csv", "text/csv", text.getBytes(UTF_16)));
        tab.press("Import from CSV");
    }

    private void signIn(String name, String password) {
        tab.page.navigate("/");
        tab.fill("Name", name, "Password", password);
        tab.press("Sign in");
        tab.sees("in use");
    }

    private void visit(String link, String picture) {
        tab.follow(link);
        tab.page.locator("[aria-current=page]:text-is('" + link + "')").waitFor();
        tab.inspectBoth(picture.toLowerCase(Locale.ROOT));
    }
}
