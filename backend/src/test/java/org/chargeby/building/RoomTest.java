package org.chargeby.building;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.chargeby.db.SupplyQueries;
import org.chargeby.market.Timeline;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** An office that takes 25 kW from eight to five on workdays and else 3, on a connection of 30 kW. */
class RoomTest {
    private static final String ROOM = "/sites/depot/room";

    private final TestSite site = new TestSite();
    private final SimulatedCharger charger = site.charger("bay-1");

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void byTheHourTheNightCanBeSoldAndTheChargerGivesWayInTheMorningByItself() {
        office(28, "{}");
        site.park.runUntil(at("18:00"));
        long id = site.plugIn(charger);
        assertThat(site.live().limitKw()).isEqualByComparingTo("5");

        keep("{\"byHour\": true}");
        assertThat(site.live().limitKw())
                .as("less 3 kW and a fifth of the peak")
                .isEqualByComparingTo("22");
        Instant morning = at("08:00").plus(Duration.ofDays(1));
        site.buy(id, 130, morning.plus(Duration.ofHours(1)));
        site.runMinutes(1);
        assertThat(charger.allowedWatts(morning.minusSeconds(3600))).isEqualTo(11_040);
        assertThat(charger.allowedWatts(morning.plusSeconds(1))).isLessThanOrEqualTo(5000);
    }

    @Test
    void weekendsAndHolidaysHaveTheirOwnRoomAndAnHourThatIsNotLearntThePeak() {
        office(7, "{\"byHour\": true}");
        assertThat(site.api.get(ROOM).ok().get("hours").findValuesAsText("day"))
                .hasSize(24)
                .containsOnly("WORKDAY");

        office(28, "{\"byHour\": true}");
        assertThat(site.live().limitKw()).isEqualByComparingTo("5");
        ObjectNode holiday = settings("{\"byHour\": true}");
        holiday.putArray("holidays").addObject().put("date", "2026-03-02");
        site.api.put("/sites/depot", holiday).ok();
        assertThat(site.live().limitKw()).isEqualByComparingTo("22");
    }

    @Test
    void whatIsLentEndsOnTheChargerAndIsTakenBackAtTheNextReading() {
        office(28, "{\"lend\": true}");
        site.plugIn(charger);
        site.runMinutes(5);
        assertThat(amps()).isEqualTo(7);

        meter(15, n -> 6 + n % 2 / 10.0);
        assertThat(amps()).isEqualTo(16);
        assertThat(site.api.get(ROOM).ok().get("lentKw").asDouble()).isEqualTo(13.9);
        assertThat(charger.firmware().amps(site.park.now().plusSeconds(241))).isEqualTo(7);

        meter(1, n -> 24);
        assertThat(amps()).isEqualTo(7);
        meter(14, n -> 6);
        assertThat(amps()).as("on a meter that stands still").isEqualTo(7);
    }

    @Test
    void aBundleUsesWhatIsLentWhilePowerIsCheapButNothingIsSoldOnIt() {
        office(28, "{}");
        ObjectNode settings = settings("{\"lend\": true}");
        settings.withArray("gridPrices").addObject().put("from", "08:30").put("price", 0.9);
        site.api.put("/sites/depot", settings).ok();
        long id = site.plugIn(charger);
        meter(15, n -> 6 + n % 2 / 10.0);
        assertThat(site.menu(id, 9).at("/options/0/deadline").asText())
                .isGreaterThanOrEqualTo(at("09:45").toString());
        site.buy(id, 9, at("12:00"));
        meter(12, n -> 6 + n % 2 / 10.0);
        assertThat(amps()).isEqualTo(16);
    }

    @Test
    void theOperatorSeesWhereThePeakCameFromAndCanStrikeItOutAndUndoThat() {
        keep("{}");
        meter(20, n -> 6);
        site.runMinutes(30);
        meter(20, n -> 28);
        site.runMinutes(30);
        JsonNode peak = site.api.get(ROOM).ok().at("/figures/1");
        assertThat(Stream.of("kind", "kw", "origin", "binding")
                        .map(name -> peak.get(name).asText()))
                .containsExactly("LASTING_PEAK", "28", "METER", "true");

        JsonNode after = site.api
                .post(ROOM + "/struck", Map.of("from", peak.get("from"), "to", peak.get("to")))
                .ok();
        assertThat(after.get("limitKw").asDouble()).isEqualTo(24);
        site.api.delete(ROOM + "/struck/" + after.at("/struck/0/id"));
        assertThat(site.live().limitKw()).isEqualByComparingTo("2");
        site.api.delete(ROOM + "/struck/" + after.at("/struck/0/id")).refused(404);
        assertThat(site.api
                        .post(ROOM + "/struck", Map.of("from", at("20:00"), "to", at("21:00")))
                        .refused(400)
                        .get("detail")
                        .asText())
                .contains("in the past");
    }

    private void office(int days, String rule) {
        keep(rule);
        site.park
                .services()
                .sites()
                .addReadings(
                        TestSite.ID,
                        Stream.iterate(
                                        TestSite.START.minus(Duration.ofDays(days)),
                                        TestSite.START::isAfter,
                                        time -> time.plus(Timeline.QUARTER))
                                .map(time -> {
                                    ZonedDateTime local = time.atZone(ZoneId.of("Europe/Berlin"));
                                    boolean open = local.getDayOfWeek().getValue() <= 5
                                            && local.getHour() >= 8
                                            && local.getHour() < 17;
                                    return new SupplyQueries.Reading(time, 0, open ? 25_000L : 3000L);
                                })
                                .toList());
    }

    private void keep(String rule) {
        site.api.put("/sites/depot", settings(rule)).ok();
        site.park.settle();
    }

    private static ObjectNode settings(String rule) {
        return TestSite.settings("{\"gridLimitKw\": 30, \"buildingRoom\": %s}".formatted(rule));
    }

    private void meter(int readings, IntToDoubleFunction kw) {
        for (int n = 0; n < readings; n++) {
            site.run(Duration.ofSeconds(10));
            site.api
                    .post(
                            "/sites/depot/readings",
                            List.of(Map.of("time", site.park.now(), "solarKw", 0, "buildingKw", kw.applyAsDouble(n))))
                    .ok();
            site.park.settle();
        }
    }

    private int amps() {
        return charger.firmware().amps(site.park.now());
    }
}
