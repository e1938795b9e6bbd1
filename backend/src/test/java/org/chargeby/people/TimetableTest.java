package org.chargeby.people;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.assertj.core.groups.Tuple;
import org.chargeby.charging.SiteView;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TimetableTest {
    private static final String DEPARTURES = "/sites/depot/departures";

    private final TestSite site = new TestSite();
    private SimulatedCharger charger;

    @BeforeEach
    void open() {
        charger = site.charger("bay-1");
        site.api.put("/vehicles/v1", Map.of("name", "Van 1")).ok();
        site.api
                .put("/tags/" + TestSite.CARD, Map.of("name", "Van 1", "vehicle", "v1"))
                .ok();
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aVehicleThatIsDueOutIsWarnedOfBoughtForAtPlugInAndCharged() {
        site.api
                .post(DEPARTURES + ".csv", "Fahrplan\n\nVehicle;Departure;Energy (kWh)\nv1;02.03.2026 10:50;5,5\n")
                .ok();
        site.park.services().office().timetables().watch();
        assertThat(alerts()).as("half an hour of charging and two to act").isEmpty();

        site.park.runUntil(at("08:21"));
        Await.until(
                site,
                () -> assertThat(alerts())
                        .containsExactly("Van 1 is due out on Mon 2 Mar, 10:50 with 5.5 kWh, and is not plugged in."));
        long id = site.plugIn(charger);
        assertThat(bundle(id)).containsExactly(tuple(at("10:45"), 5.5));
        assertThat(readiness()).containsExactly("GUARANTEED");
        site.park.runUntil(at("10:46"));
        charger.unplug();

        assertThat(readiness()).containsExactly("CHARGED");
        Await.until(site, () -> assertThat(alerts()).isEmpty());
    }

    @Test
    void aPlannersSheetMayHaveTheDateBesideTheTimeAndAVehicleByItsName() {
        String sheet =
                "Date;Route;Bus;Departure time;Energy needed (kWh)\n13.03.2026;7;van 1;6:00;40\n14.03.2026;9;V1;5:30 PM;12,5";
        assertThat(site.api.post(DEPARTURES + ".csv", sheet).ok().get("notes").toString())
                .contains("Ignored the column \\\"Route\\\"");
        assertThat(site.api
                        .post(DEPARTURES + ".csv", "vehicle,departure,time,kWh\n,,[hh:mm],kWh\nv1,2026-03-13,06:00,41")
                        .ok()
                        .get("updated")
                        .asInt())
                .isEqualTo(1);

        JsonNode stored = site.api.get(DEPARTURES).ok();
        assertThat(stored.findValuesAsText("leavesAt")).containsExactly("2026-03-13T05:00:00Z", "2026-03-14T16:30:00Z");
        assertThat(stored.findValuesAsText("vehicle")).containsOnly("v1");

        site.api.put("/vehicles/v2", Map.of("name", "VAN 1")).ok();
        assertThat(site.api
                        .post(DEPARTURES + ".csv", sheet)
                        .refused(400)
                        .get("detail")
                        .asText())
                .contains("line 2", "any of 2 vehicles");
    }

    @Test
    void aChangedTimetableMovesWhatWasBoughtAndSaysWhatCannotBeHad() {
        long id = site.plugIn(charger);
        replace("16:00", 10);
        assertThat(bundle(id)).containsExactly(tuple(at("16:00"), 10.0));
        replace("12:00", 15);
        assertThat(bundle(id)).containsExactly(tuple(at("12:00"), 10.0), tuple(at("12:00"), 5.0));
        replace("12:00", 15);
        assertThat(bundle(id)).as("the same again buys nothing").hasSize(2);

        replace("12:00", 80);
        site.park.runUntil(at("08:01"));
        assertThat(readiness()).containsExactly("SHORT");
        assertThat(site.session(id).bundle().get(2).energyKwh().doubleValue()).isBetween(20.0, 29.2);
        Await.until(
                site,
                () -> assertThat(alerts()).singleElement().asString().contains("not all of that can be guaranteed"));
    }

    @Test
    void aVehicleThatComesBackIsBoughtOnlyTheRest() {
        replace("09:30", 12);
        long first = site.plugIn(charger);
        site.park.runUntil(at("08:40"));
        charger.unplug();
        assertThat(readiness()).containsExactly("NOT_PLUGGED_IN");

        long second = site.plugIn(charger);
        assertThat(site.session(first).energyKwh().doubleValue()).isGreaterThan(2);
        assertThat(site.session(second)
                        .bundle()
                        .get(0)
                        .energyKwh()
                        .add(site.session(first).energyKwh())
                        .doubleValue())
                .isBetween(11.0, 12.0);
    }

    @Test
    void whatWasChargedForOneDepartureNeverCountsForTheNext() {
        site.api
                .post(DEPARTURES + ".csv", "vehicle,departure,energy_kwh\nv1,2026-03-02 08:45,4\nv1,2026-03-02 18:00,3")
                .ok();
        long id = site.plugIn(charger);
        site.park.runUntil(at("09:00"));
        assertThat(bundle(id)).as("while it is only late").hasSize(1);
        assertThat(readiness()).containsExactly("NOT_PLUGGED_IN");

        site.park.runUntil(at("09:46"));
        assertThat(site.session(id).bundle().get(1).energyKwh().doubleValue()).isBetween(3.0, 3.2);
        charger.unplug();
        assertThat(readiness()).containsExactly("NOT_PLUGGED_IN");
    }

    @Test
    void aFileWithAFaultChangesNothingAndNamesTheLine() {
        String head = "vehicle,departure,energy_kwh\nv1,2026-03-03 06:00,20\n";

        assertThat(refusal(head + "v9,2026-03-03 07:00,20")).contains("line 3", "\"v9\" is not the id of a vehicle");
        assertThat(refusal(head + "v1,2026-03-03 06:00,30")).contains("line 3", "leaves twice");
        assertThat(refusal(head + "v1,2026-03-04 06:00,0")).contains("line 3", "more than 0");
        assertThat(refusal("vehicle,departure,energy_kwh\nv1,03/04/2026 06:00,20"))
                .contains("dateOrder dmy or mdy");
        assertThat(readiness()).isEmpty();
        assertThat(site.api
                        .post(DEPARTURES + ".csv", head + "v1,2026-03-01 06:00,20")
                        .ok()
                        .toString())
                .contains("\"added\":1", "Left out 1 departures");
    }

    private void replace(String time, int kwh) {
        site.api
                .post(
                        DEPARTURES + "?replace=true",
                        List.of(Map.of("vehicle", "v1", "leavesAt", at(time), "energyKwh", kwh)))
                .ok();
        site.park.settle();
    }

    private String refusal(String file) {
        return site.api
                .post(DEPARTURES + ".csv", file)
                .refused(400)
                .get("detail")
                .asText();
    }

    private List<Tuple> bundle(long id) {
        return site.session(id).bundle().stream()
                .map(line -> tuple(line.deadline(), line.energyKwh().doubleValue()))
                .toList();
    }

    private List<String> readiness() {
        return site.api.get(DEPARTURES).ok().findValuesAsText("readiness");
    }

    private List<String> alerts() {
        return site.live().alerts().stream().map(SiteView.Notice::message).toList();
    }
}
