package org.chargeby.web;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.SelectOption;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chargeby.simulation.Fault;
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
        SimulatedCharger charger = site.charger("bay-1", "{\"name\": \"Bay 1\"}");
        signIn();
        for (String page : List.of("Sessions", "Timetable", "Billing", "People", "Vehicles", "Price groups")) {
            visit(page, "operator-" + page.replace(' ', '-') + "-empty");
        }
        enrol(charger);

        tab.follow("ChargeBy");
        tab.follow("Timetable");
        tab.press("Add a departure");
        tab.fill("Needs (kWh)", "5", "Leaves at", "08:45");
        tab.inspectBoth("operator-add-departure");
        tab.press("Save");
        tab.sees("Monday to Friday, 08:45");
        tab.press("Edit");
        tab.fill("Needs (kWh)", "4");
        tab.press("Save");
        tab.missing("5\u00a0kWh");
        upload("vehicle\tdeparture\tenergy_kwh\nv1\t2026-03-07 06:00\t40\n");
        tab.sees("1 added");
        tab.press("Close");
        long session = site.plugIn(charger);
        tab.sees("Guaranteed");
        tab.inspectBoth("operator-timetable");
        site.park.runUntil(at("08:45"));
        charger.unplug();

        tab.follow("Settings");
        tab.fill("Issuer", "Depot Ltd, 1 Yard Road");
        tab.field("Issuer").press("Enter");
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
        tab.sees("Ordered: 4");
        tab.inspectBoth("operator-session");
        tab.press("Correct the bill");
        tab.fill("Amount to add", "-0,4", "Reason", HOSTILE);
        tab.press("Save");
        tab.sees("Corrections");
        tab.press("Close");

        site.clock.set(TestSite.START.plus(Duration.ofDays(31)));
        signIn();
        tab.follow("Billing");
        tab.sees("1 of 1");
        tab.press("Number and send");
        tab.sees("gets its number");
        tab.press("Number and send");
        tab.sees("print theirs: " + HOSTILE);
        tab.press("Close");
        tab.inspectBoth("operator-billing");
        tab.press("Try other limits");
        tab.fill("Grid connection", "2");
        tab.press("Replay");
        tab.sees("As tried");
        tab.inspectBoth("operator-replay");
        tab.press("Close");
        tab.follow(HOSTILE);
        for (String text : List.of(
                "Statement no. 1",
                "Depot Ltd",
                "Bay 1",
                "08:00 – ",
                "Average price",
                "Correction: " + HOSTILE,
                "€1.00")) {
            tab.sees(text);
        }
        tab.inspectBoth("operator-statement");
    }

    @Test
    void likelySlipsAreQueriedAndTheRealStateIsShown() {
        SimulatedCharger charger = site.charger("bay-1", "{\"name\": \"Bay 1\"}");
        site.api.put("/sites/depot/circuits/Yard", Map.of("maxCurrentA", 20)).ok();
        site.api.put("/vehicles/v1", Map.of("name", "Van 1")).ok();
        site.api
                .put("/tags/" + TestSite.CARD, Map.of("name", "Van 1", "vehicle", "v1"))
                .ok();
        signIn();
        tab.sees("No charger is behind the fuse “Yard”");

        tab.follow("Prices");
        tab.fill("Your usual price", "22");
        tab.press("Save the prices");
        tab.sees("If you mean cents, write 0.22");
        tab.fill("Your usual price", "0.22", "Your markup", "0.03", "Tax (%)", "19");
        tab.press("Save the prices");
        tab.sees("you would sell below cost");
        tab.inspectBoth("operator-prices");
        assertThat(site.live().standardPrice()).isEqualByComparingTo("0.35");
        tab.field("Add the tax on top").check();
        tab.fill("Paid for solar power", "-99999999999");
        tab.press("Save the prices");
        tab.sees("Paid for solar power (EUR/kWh) must be");
        assertThat(site.api.get("/sites/depot/policy").ok().get("taxPercent").asInt())
                .as("a refused form saves nothing")
                .isZero();
        tab.fill("Paid for solar power", "0");
        tab.press("Save the prices");
        tab.sees("Done.");
        assertThat(site.live().standardPrice()).isEqualByComparingTo("0.25");

        tab.follow("Fuses and limits");
        tab.press("Edit");
        tab.field("Bay 1").check();
        tab.press("Save");
        tab.missing("No charger is behind");
        tab.sees("all that the fuses and the chargers themselves can carry");
        tab.missing("In force");
        tab.press("Add a fuse");
        tab.fill("Rating (A)", "63");
        tab.field("Bay 1 (behind Yard)").check();
        tab.press("Save");
        tab.sees("would no longer be held to its 20 A");
        tab.press("Close");
        long session = site.plugIn(charger);
        tab.follow("Live");
        tab.sees("what its fuses and chargers can carry");
        tab.follow("Bay 1");
        tab.press("Choose for the driver");
        var driver = tab.page.frameLocator("iframe");
        driver.getByText(Pattern.compile("^\\s*Buy ")).click();
        driver.getByText("of 20").waitFor();
        tab.inspect("operator-choose-for-driver");
        tab.press("Close");
        site.api
                .post(
                        "/sites/depot/departures",
                        List.of(Map.of("vehicle", "Van 1", "leavesAt", at("16:00"), "energyKwh", 20)))
                .ok();
        site.runMinutes(3);
        assertThat(site.session(session).bundle()).isNotEmpty();
        tab.follow("Fuses and limits");
        tab.sees("16 of 20 A");
        tab.inspectBoth("operator-fuses");

        charger.fault(new Fault(1, "GroundFailure", "RCD tripped", "E17"));
        site.runMinutes(15);
        tab.follow("Timetable");
        tab.sees("Not all guaranteed");
        tab.follow("Chargers");
        tab.sees("Fault");
        tab.follow("Bay 1");
        tab.sees("Release the cable");
        tab.missing("Ready");
        assertThat(tab.page.getByText("Ground fault").count()).isEqualTo(1);
        tab.inspectBoth("operator-charger-fault");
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
        site.api.put("/sites/depot/circuits/Rows", Map.of("maxCurrentA", 3200)).ok();
        for (int n = 1; n <= 49; n++) {
            site.api
                    .put(
                            "/chargers/row-%02d".formatted(n),
                            Map.of(
                                    "site",
                                    "depot",
                                    "name",
                                    "Row " + n,
                                    "circuit",
                                    "Rows",
                                    "password",
                                    "long-enough",
                                    "connectors",
                                    connectors))
                    .ok();
        }
        signIn();

        tab.follow("Fuses and limits");
        tab.press("Set a limit");
        tab.fill(
                "Reason",
                "curtailment",
                "From",
                "2026-03-02T17:00",
                "Until",
                "2026-03-02T19:00",
                "At most (kW)",
                "1200");
        tab.press("Save");
        tab.sees("cannot be held to it just now");
        tab.press("Close");
        tab.sees("2 Mar 2026, 17:00");
        tab.inspectBoth("operator-limits");
        tab.press("Set a limit");
        tab.fill("Reason", "curtailment", "Until", "2026-03-03T19:00", "At most (kW)", "2000");
        tab.press("Save");
        tab.sees("Reason is taken already");
        tab.press("Close");
        tab.follow("Live");
        tab.sees("4 of 200 in use");
        tab.inspectBoth("operator-live-200");
        tab.fill("Bay or name", "Row 7");
        tab.press("Search");
        tab.missing("bay-1");
        assertThat(site.api.get("/sites/depot/power").ok().get("ahead"))
                .filteredOn(quarter -> quarter.get("limitKw").asInt() == 1200)
                .hasSize(8);

        visit("Chargers", "operator-chargers-200");
        tab.follow("bay-1");
        tab.sees("Release the cable");
        tab.inspectBoth("operator-charger");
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
        tab.page.getByText("Advanced").click();
        site.api.get("/openapi.json").ok().get("paths").properties().stream()
                .filter(path -> path.getKey().startsWith("/chargers/{id}/commands/"))
                .forEach(path -> tab.sees(path.getValue().at("/post/summary").asText()));
        tab.press("Read the configuration");
        tab.sees("ChargingScheduleMaxPeriods");
        tab.inspect("operator-configuration");
        tab.page.navigate("/sites/depot/qr-codes");
        assertThat(tab.page.locator("figure").count()).isEqualTo(200);
    }

    @Test
    void aViewerIsOfferedNoChange() {
        site.plugIn(site.charger("bay-1"));
        site.api
                .put("/accounts/reception", Map.of("role", "VIEWER", "password", "a long enough phrase"))
                .ok();
        tab.page.navigate("/");
        tab.fill("Name", "reception", "Password", "a long enough phrase");
        tab.press("Sign in");
        tab.follow("bay-1");
        tab.sees("Search the frame log");
        for (String change : List.of("Restart", "Reset", "Stop charging", "Audit log")) {
            tab.missing(change);
        }
    }

    @Test
    void aSitesOperatorNamesAChargerByItsSerialNumberAndMovesADeparture() {
        site.api.put("/sites/depot/checklist", Map.of("done", List.of())).ok();
        site.api
                .put(
                        "/accounts/yard",
                        Map.of("role", "OPERATOR", "sites", List.of("depot"), "password", "a long enough phrase"))
                .ok();
        for (String id : List.of("v1", "v2")) {
            site.api.put("/vehicles/" + id, Map.of("name", "Van")).ok();
        }
        site.api
                .post(
                        "/sites/depot/departures",
                        List.of(Map.of("vehicle", "v2", "leavesAt", at("16:00"), "energyKwh", 20)))
                .ok();
        tab.page.navigate("/#/sites/depot/chargers");
        tab.fill("Name", "yard", "Password", "a long enough phrase");
        tab.press("Sign in");
        tab.press("Add a charger");
        tab.fill("Name of its bay", "Bay 1");
        tab.page.getByText("More settings").click();
        tab.fill("Name that it dials with", "SN0042");
        tab.press("Save");
        assertThat(tab.field("Server address").inputValue()).endsWith("/ocpp/SN0042");
        tab.press("Close");
        assertThat(site.api.get("/sites/depot/checklist").ok().get("done")).hasToString("[\"CHARGER\"]");

        tab.follow("Timetable");
        tab.press("Edit");
        tab.fill("Leaves on", "2026-03-02T17:30");
        tab.press("Save");
        tab.sees("2 Mar 2026, 17:30");
        assertThat(site.api.get("/sites/depot/departures").ok().findValuesAsText("vehicle"))
                .containsExactly("v2");
    }

    @Test
    void whatOthersAreGivenBeginsWithTheChosenAddress() {
        signIn();
        tab.follow("Settings");
        tab.press("Change the address");
        tab.sees("It goes into chargers");
        tab.fill("Address", "https://charging.example.org");
        tab.press("Use this address");
        tab.sees("reach ChargeBy at https://charging.example.org");

        tab.follow("Chargers");
        tab.press("Add a charger");
        tab.fill("Name of its bay", "Bay 1");
        tab.press("Save");
        assertThat(tab.field("Server address").inputValue()).isEqualTo("wss://charging.example.org/ocpp/bay-1");
        tab.press("Connect it later");
        tab.follow("Sun and supply");
        tab.press("Add a meter");
        tab.field("Make").selectOption(new SelectOption().setLabel("Another, over HTTP"));
        assertThat(tab.page.locator("label[for$=-url]").innerText().strip())
                .as("and is not called optional")
                .isEqualTo("Address");
        tab.press("Close");
        tab.follow("Cards");
        tab.press("Pair a phone");
        assertThat(tab.field("Their personal link").inputValue()).startsWith("https://charging.example.org/pair/");
    }

    private void enrol(SimulatedCharger charger) {
        tab.press("Add a price group");
        tab.fill("Name", "Staff");
        tab.field("They pay").selectOption("HURRY");
        tab.inspectBoth("operator-add-price-group");
        tab.press("Save");
        tab.sees("Only the extra cost of hurrying");

        tab.follow("Cards");
        tab.sees("Enrol by tapping");
        upload("tag,name,driver,vehicle,cost centre\n%s,%s,17,v1,Sales\n".formatted(TestSite.CARD, HOSTILE));
        tab.sees("0 added, 1 updated");
        tab.sees("Invite everyone");
        tab.press("Close");
        charger.client().call("Authorize", Map.of("idTag", "0BADCAFE")).join();
        tab.sees("0BADCAFE");
        tab.inspectBoth("operator-cards");
        tab.press("Enrol");
        tab.fill("Name of the card", "Pool car");
        tab.field("Price group").selectOption("staff");
        tab.press("Save");
        tab.sees("Hold a new card");
        assertThat(charger.client()
                        .call("Authorize", Map.of("idTag", "0badcafe"))
                        .join()
                        .toString())
                .contains("Accepted");
        Await.until(
                site,
                () -> assertThat(site.api
                                .get("/tags/0BADCAFE")
                                .ok()
                                .get("priceGroup")
                                .asText())
                        .isEqualTo("staff"));
        tab.press("Add a card");
        tab.fill("Name of the card", "Another", "Card number", "0BADCAFE");
        tab.press("Save");
        tab.sees("Card number is taken already");
        tab.press("Close");
        visit("People", "operator-people");
        tab.sees(HOSTILE);
        visit("Vehicles", "operator-vehicles");
    }

    /** As a spreadsheet's "Unicode text". */
    private void upload(String text) {
        tab.press("Import a spreadsheet");
        tab.field("File").setInputFiles(new FilePayload("export.csv", "text/csv", text.getBytes(UTF_16)));
        tab.press("Import a spreadsheet");
    }

    private void signIn() {
        tab.page.navigate("/");
        tab.fill("Name", "admin", "Password", TestSite.TOKEN);
        tab.press("Sign in");
        tab.sees("in use");
    }

    private void visit(String link, String picture) {
        tab.follow(link);
        tab.page.locator("[aria-current=page]:text-is('" + link + "')").waitFor();
        tab.inspectBoth(picture.toLowerCase(Locale.ROOT));
    }
}
