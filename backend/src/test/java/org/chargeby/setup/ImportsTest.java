package org.chargeby.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file from its preview to its undoing, through the real server. */
class ImportsTest {
    private static final String FILES = "/sites/depot/supply/files";
    private static final String DAY_AHEAD = "{\"dayAhead\": {\"fees\": [{\"from\": \"00:00\", \"price\": 0.1}]}}";
    private static final String PANELS =
            "{\"panels\": {\"latitude\": 52, \"longitude\": 13, \"peakKw\": 40, \"tilt\": 20, \"azimuth\": 180}}";
    private static final String SUN = days("Solar (kW)", hour -> hour >= 9 && hour < 15 ? "30" : "0");
    private static final String USE = days("Consumption (kWh)", hour -> "18");
    private static final String BOTH = days("Solar (kW),Load (kW)", hour -> hour >= 9 && hour < 15 ? "30,20" : "0,20");

    private TestSite site;

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aFileOfConsumptionIsNotSoldAsSun() {
        site = new TestSite();
        assertThat(site.api.post(FILES, USE).ok().get("kind").asText()).isEqualTo("consumption");

        assertThat(dayPrice(site.plugIn(site.charger("bay-1")))).isEqualTo(0.35);
        assertThat(site.live().limitKw().doubleValue()).isLessThanOrEqualTo(82);
    }

    @Test
    void aPreviewShowsWhatTheImportThenDoesAndAnUndoTakesItBack() {
        site = new TestSite();
        long car = site.plugIn(site.charger("bay-1"));
        String before = stored();

        JsonNode preview = site.api.post(FILES + "?preview=true", BOTH).ok();
        assertThat(stored()).isEqualTo(before);
        assertThat(site.api.get(FILES).ok().get("items")).isEmpty();
        assertThat(preview.has("id")).isFalse();
        assertThat(preview.at("/picture/curves/0/day/12").asDouble()).isEqualTo(30);
        assertThat(preview.at("/picture/curves/0/day/3").asDouble()).isZero();
        assertThat(preview.at("/picture/curves/1/course").size()).isBetween(100, 200);
        assertThat(preview.at("/effect/before/limitKw").asDouble()).isEqualTo(100);
        assertThat(preview.at("/effect/before/dayPrice").asDouble()).isEqualTo(0.35);

        JsonNode done = site.api.post(FILES + "?name=roof.csv", BOTH).ok();
        assertThat(done.get("effect")).isEqualTo(preview.get("effect"));
        assertThat(site.live().limitKw().doubleValue())
                .isEqualTo(done.at("/effect/after/limitKw").asDouble())
                .isLessThanOrEqualTo(80);
        assertThat(dayPrice(car))
                .isCloseTo(done.at("/effect/after/dayPrice").asDouble(), within(0.001))
                .isLessThan(0.2);
        assertThat(site.api.get(FILES).ok().at("/items/0/name").asText()).isEqualTo("roof.csv");

        undo(done);
        assertThat(stored()).isEqualTo(before);
        assertThat(site.live().limitKw()).isEqualByComparingTo("100");
        assertThat(dayPrice(car)).isEqualTo(0.35);
        site.api.delete(FILES + "/" + done.get("id")).refused(404);
    }

    @Test
    void anUndoPutsBackWhatWasReplacedAndLeavesWhatCameSince() {
        site = new TestSite();
        reading("2026-02-27T11:00:00Z", 5, 7);
        reading("2026-02-27T12:07:00Z", 6, 2);
        reading("2026-02-28T11:00:00Z", 1, 1);
        String before = stored();
        reading("2026-02-28T11:00:00Z", 2, 2);

        JsonNode sun = site.api.post(FILES, SUN).ok();
        assertThat(at11("27")).as("the file says nothing of the building").isEqualTo("30000 7000");
        JsonNode use = site.api.post(FILES, USE).ok();
        assertThat(at11("27")).as("nor this one of the sun").isEqualTo("30000 18000");
        assertThat(site.api
                        .delete(FILES + "/" + sun.get("id"))
                        .refused(409)
                        .get("detail")
                        .asText())
                .contains("undo that first");

        reading("2026-02-28T11:00:00Z", 1, 1);
        undo(use);
        undo(sun);
        assertThat(stored()).isEqualTo(before);
    }

    @Test
    void pricesAndSessionsAreUndoneTooAndOnlyAtTheirOwnSite() {
        site = new TestSite(DAY_AHEAD);
        site.api.put("/sites/other", TestSite.settings("{}")).ok();
        JsonNode first = site.api
                .post(FILES, "time,Price (ct/kWh)\n2026-03-02 08:00,10\n2026-03-02 09:00,8")
                .ok();
        JsonNode second = site.api
                .post(FILES, "time,Price (ct/kWh)\n2026-03-02 08:00,40\n2026-03-02 09:00,8")
                .ok();
        assertThat(second.at("/effect/before/standardPrice").asDouble()).isEqualTo(0.25);
        assertThat(second.at("/effect/after/standardPrice").asDouble()).isEqualTo(0.55);
        JsonNode stays = site.api
                .post(FILES, "station,arrival,departure,kWh\nA,2026-02-23 09:00,2026-02-23 17:00,12")
                .ok();
        assertThat(stays.at("/picture/curves/0/day/9").asDouble()).isEqualTo(12);

        site.api.delete("/sites/other/supply/files/" + second.get("id")).refused(404);
        undo(second);
        assertThat(site.live().standardPrice()).isEqualByComparingTo("0.25");
        undo(first);
        assertThat(site.live().standardPrice()).isEqualByComparingTo("0.35");
        assertThat(Postgres.ask(site.databaseUrl, "select count(*) from visits"))
                .isEqualTo("1");
        undo(stays);
        assertThat(Postgres.ask(site.databaseUrl, "select count(*) from visits"))
                .isEqualTo("0");
    }

    @Test
    void theImpossibleIsRefusedAndItsPreviewStillShowsWhy() {
        site = new TestSite(PANELS.replace("}}", "}, ") + DAY_AHEAD.substring(1));
        String before = stored();
        Map.of(
                        SUN.replace("(kW)", "(MW)"),
                        "far more than the site's panels can give",
                        days("Solar (kW)", hour -> hour >= 18 ? "30" : "0"),
                        "has sun at night",
                        USE.replace("(kWh)", "(MWh)"),
                        "far more than the grid limit of 100 kW allows",
                        days("Price (EUR/kWh)", hour -> "85"),
                        "prices of about 85 EUR a kWh",
                        days("Price (EUR/MWh)", hour -> hour == 8 ? "99999" : "80"),
                        "which no market gives",
                        days("Price (EUR/MWh)", hour -> "0.08"),
                        "the site's own is 0.3: check the option unit",
                        "station,arrival,departure,kWh\nA,2026-02-23 09:00,2026-02-23 09:05,900",
                        "more than any car can",
                        "station,arrival,departure,kWh\nA,2026-12-23 09:00,2026-12-23 17:00,9",
                        "no session that is past")
                .forEach((file, cause) -> {
                    assertThat(site.api
                                    .post(FILES, file)
                                    .refused(400)
                                    .get("detail")
                                    .asText())
                            .contains(cause);
                    JsonNode preview =
                            site.api.post(FILES + "?preview=true", file).ok();
                    assertThat(preview.get("obstacle").asText()).contains(cause);
                    assertThat(preview.get("added").asInt()).isZero();
                    assertThat(preview.at("/picture/curves")).isNotEmpty();
                });
        assertThat(stored()).isEqualTo(before);
        assertThat(site.api.get(FILES).ok().get("items")).isEmpty();
        assertThat(site.api.post(FILES, SUN).ok().get("added").asInt()).isEqualTo(14 * 96);
    }

    @Test
    void aConsumptionThatIsTooHighToBeRememberedIsNamed() {
        site = new TestSite();
        String file = days("Consumption (kW)", hour -> hour == 12 ? "120" : "5");
        assertThat(site.api
                        .post(FILES + "?preview=true", file)
                        .ok()
                        .get("notes")
                        .toString())
                .contains("In 56 quarter hours", "no room is kept");
    }

    @Test
    void aConsumptionThatIncludesTheChargersIsAskedAboutAndHasThemTakenOff() {
        site = new TestSite("{\"gridLimitKw\": 14}");
        String portal = "time,PV (kW),Consumption (kW)\n2026-03-02 08:00,1,13.5\n2026-03-02 09:00,1,13.5";
        assertThat(site.api
                        .post(FILES + "?consumption=total", BOTH)
                        .refused(400)
                        .get("detail")
                        .asText())
                .contains("no session is on record", "consumption ignore");
        SimulatedCharger charger = site.charger("bay-1");
        long car = site.plugIn(charger);
        site.buy(car, 13, at("09:45"));
        site.park.runUntil(at("09:50"));
        charger.unplug();
        site.park.runUntil(at("10:00"));

        assertThat(site.api.post(FILES, portal).refused(400).get("detail").asText())
                .contains("too little for any car", "the option consumption");
        assertThat(site.live().limitKw()).isEqualByComparingTo("14");
        assertThat(site.api
                        .post(FILES + "?preview=true&consumption=ignore", portal)
                        .ok()
                        .at("/effect/after/limitKw")
                        .asDouble())
                .isEqualTo(14);
        assertThat(site.api
                        .post(FILES + "?preview=true&consumption=building", portal)
                        .ok()
                        .at("/effect/after/limitKw")
                        .asDouble())
                .isLessThan(1);
        site.api.post(FILES + "?consumption=total", portal).ok();
        assertThat(Double.parseDouble(Postgres.ask(site.databaseUrl, "select sum(building_w) / 4000.0 from readings")))
                .isCloseTo(2 * 13.5 - site.session(car).energyKwh().doubleValue(), within(0.01));
    }

    @Test
    void anImportCanBeUndoneAfterARestore(@TempDir Path folder) {
        site = new TestSite();
        reading("2026-02-27T11:00:00Z", 5, 7);
        String before = stored();
        JsonNode done = site.api.post(FILES, BOTH).ok();
        site.backUp(folder.resolve("backup.zip"));
        site.restore(folder.resolve("backup.zip"));

        undo(done);
        assertThat(stored()).isEqualTo(before);
    }

    private void undo(JsonNode imported) {
        site.api.delete(FILES + "/" + imported.get("id")).ok();
    }

    private void reading(String time, int solarKw, int buildingKw) {
        site.api
                .post(
                        "/sites/depot/readings",
                        List.of(Map.of("time", time, "solarKw", solarKw, "buildingKw", buildingKw)))
                .ok();
    }

    private String at11(String day) {
        return Postgres.ask(
                site.databaseUrl,
                "select solar_w || ' ' || building_w from readings where taken_at = '2026-02-%sT11:00Z'"
                        .formatted(day));
    }

    /** Every row that plans and prices go by. */
    private String stored() {
        return Stream.of("readings", "solar_days", "market_prices", "visits")
                .map(table -> Postgres.ask(
                        site.databaseUrl,
                        "select coalesce(string_agg(t::text, ' ' order by t::text), '') from " + table + " t"))
                .collect(Collectors.joining("\n"));
    }

    private double dayPrice(long session) {
        return site.menu(session, 20)
                .get("options")
                .valueStream()
                .filter(option -> OffsetDateTime.parse(option.get("deadline").asText())
                        .toInstant()
                        .equals(at("08:00").plus(Duration.ofDays(1))))
                .findFirst()
                .orElseThrow()
                .get("pricePerKwh")
                .asDouble();
    }

    /** The two weeks before the test's first day, by the hour. */
    private static String days(String columns, IntFunction<String> byHour) {
        ZonedDateTime start = at("00:00").atZone(ZoneId.of("Europe/Berlin")).minusDays(14);
        return IntStream.range(0, 14 * 24)
                .mapToObj(n -> start.plusHours(n).toLocalDateTime() + "," + byHour.apply(n % 24))
                .collect(Collectors.joining("\n", "time," + columns + "\n", "\n"));
    }
}
