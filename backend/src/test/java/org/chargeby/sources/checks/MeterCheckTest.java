package org.chargeby.sources.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.sources.checks.Measures.BATTERY;
import static org.chargeby.sources.checks.Measures.BUILDING;
import static org.chargeby.sources.checks.Measures.GRID;
import static org.chargeby.sources.checks.Measures.SOLAR;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.chargeby.building.Bounds;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.input.Json;
import org.chargeby.supply.Measured;
import org.chargeby.supply.Panels;
import org.chargeby.units.Power;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A connection of 30 kW with 30 kW of panels, read every ten seconds. */
class MeterCheckTest {
    private static final Instant NIGHT = Instant.parse("2026-06-01T22:30:00Z");
    private static final Instant NOON = Instant.parse("2026-06-01T11:00:00Z");

    private final List<MeterCheck.Strike> strikes = new ArrayList<>();
    private Bounds bounds = new Bounds(new Power(30_000), new Panels(48, 11, new Power(30_000), 20, 180));
    private Memory memory = Memory.NONE;
    private Measured.Chargers chargers = Measured.Chargers.NONE;
    private Instant now = NOON;
    private boolean silent;

    @Test
    void aGridMeterThatFeedsInAtNightIsTakenAsALoadUntilItIsMended() {
        now = NIGHT;
        assertThat(read(GRID, -25_000)).isEqualTo(new Reading(now, 0, null, null, 25_000L));
        assertThat(memory.standing())
                .singleElement()
                .extracting(Finding::words)
                .asString()
                .contains("The meter grid", "-25.0 kW", "invert");

        assertThat(read(GRID, 25_000).buildingW()).isEqualTo(25_000);
        hold(1, GRID, 25_000);
        assertThat(doubts()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void inTheSunItIsFoundOutWhenACarStarts(boolean panelsDescribed) {
        bounds = panelsDescribed ? bounds : new Bounds(bounds.gridLimit(), null);
        assertThat(read(GRID, -8000).solarW()).isEqualTo(8000);
        Instant first = now;
        chargers = new Measured.Chargers(0, 11_040);
        assertThat(read(GRID, -19_040)).isEqualTo(new Reading(now, 0, null, null, 8000L));
        assertThat(strikes).containsExactly(new MeterCheck.Strike(first, "The meter grid counted the wrong way"));

        chargers = new Measured.Chargers(11_040, 11_040);
        hold(5, GRID, -19_000);
        assertThat(doubts()).as("though that much could be sun").containsExactly(Doubt.GRID_BACKWARDS);
    }

    @Test
    void aMeterThatHasProvedRightIsNotDoubtedForOneCloud() {
        read(GRID, -8000);
        chargers = new Measured.Chargers(5000, 5000);
        read(GRID, -3000);
        chargers = new Measured.Chargers(9000, 9000);
        assertThat(read(GRID, -7000).solarW()).isEqualTo(16_000);
        assertThat(doubts()).isEmpty();
    }

    @Test
    void aCutMakesNoRoomWhileTheChargersMetersLag() {
        now = NIGHT;
        chargers = new Measured.Chargers(22_000, 22_000);
        assertThat(read(GRID, 47_000).reserveW()).isEqualTo(25_000);
        chargers = new Measured.Chargers(4000, 22_000);
        assertThat(read(GRID, 29_000).reserveW()).isEqualTo(25_000);
        assertThat(read(GRID, 14_000).reserveW())
                .as("but the building's fall does")
                .isEqualTo(10_000);
    }

    @Test
    void anUnevenLoadShowsBesideThreePhaseCars() {
        Measured measured = new Measured(NIGHT, null, null, Measured.Flow.ofPhases(List.of(4000L, 4000L, 9000L)));
        assertThat(measured.toReading(new Measured.Chargers(9000, 9000, 3000)).reserveW())
                .isEqualTo(18_000);
    }

    @ParameterizedTest
    @CsvSource({
        "SOLAR, 600000, TOO_MUCH_SUN",
        "SOLAR, -9000, SOLAR_BACKWARDS",
        "BUILDING, -9000, BUILDING_BACKWARDS",
        "BUILDING, 6000000, TOO_MUCH_LOAD",
        "GRID, 60000, TOO_MUCH_LOAD",
        "GRID, -60000, GRID_BACKWARDS"
    })
    void whatCannotBeTrueGivesNoSunAndIsNotRemembered(Measures measures, long watts, Doubt doubt) {
        Reading reading = read(measures, watts);
        assertThat(reading).isEqualTo(new Reading(now, 0, null, null, measures == SOLAR ? null : Math.abs(watts)));
        assertThat(doubts()).containsExactly(doubt);
    }

    @Test
    void noSunIsCountedAtNight() {
        assertThat(read(SOLAR, 20_000).solarW()).isEqualTo(20_000);
        now = NIGHT;
        assertThat(read(SOLAR, 2000).solarW()).isZero();
    }

    @Test
    void aBatterysDischargeIsNeitherSunNorRoom() {
        now = NIGHT;
        chargers = new Measured.Chargers(11_000, 11_000);
        assertThat(read(Map.of(GRID, 0L, BATTERY, 15_000L))).isEqualTo(new Reading(now, 0, 4000L, 0L, 4000L));
        assertThat(doubts()).isEmpty();
    }

    @Test
    void norIsItBehindAHybridInverter() {
        List<MeterValue> values = List.of(
                new MeterValue("roof", SOLAR, now, new Measured.Flow(9000, List.of()), true),
                new MeterValue("cellar", BATTERY, now, new Measured.Flow(7000, List.of()), false));
        assertThat(new MeterCheck(memory, bounds, chargers, now)
                        .of(values, false)
                        .reading()
                        .solarW())
                .isEqualTo(2000);
    }

    @Test
    void aGridMeterThatShowsLessThanTheChargersIsToldOnceTheirReadingsCannotBeLate() {
        now = NIGHT;
        chargers = new Measured.Chargers(11_000, 11_000);
        hold(5, GRID, 17);
        assertThat(doubts()).isEmpty();
        assertThat(hold(2, GRID, 17).solarW()).isZero();
        assertThat(doubts()).containsExactly(Doubt.GRID_TOO_LOW);
    }

    @Test
    void aBuildingMeterWithTheChargersBehindItIsFoundOutAtTheirSecondStep() {
        read(BUILDING, 6000);
        chargers = new Measured.Chargers(0, 11_000);
        read(BUILDING, 17_000);
        assertThat(doubts()).isEmpty();
        chargers = new Measured.Chargers(0, 22_000);
        assertThat(read(BUILDING, 28_000).buildingW()).isNull();
        assertThat(doubts()).containsExactly(Doubt.INCLUDES_CHARGERS);
        assertThat(strikes).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "BUILDING, 6123, 11, true",
        "BUILDING, 6123, 9, false",
        "BUILDING, 6100, 400, false",
        "BUILDING, 6100, 481, true",
        "BUILDING, 0, 600, false",
        "SOLAR, 6123, 60, false"
    })
    void aValueThatNeverMovesIsFrozenUnlessItMayBeAtALimit(Measures measures, long watts, int minutes, boolean frozen) {
        for (int n = 0; n < 6 * minutes; n++) {
            read(measures, watts);
        }
        assertThat(doubts()).isEqualTo(frozen ? List.of(Doubt.FROZEN) : List.of());
    }

    @Test
    void aGridMeterThatDoesNotMoveWithTheChargersIsFrozenSooner() {
        read(GRID, 6000);
        chargers = new Measured.Chargers(4200, 4200);
        for (int n = 0; n < 12; n++) {
            assertThat(read(GRID, 6000).buildingW()).isNotNull();
        }
        assertThat(read(GRID, 6000)).isEqualTo(new Reading(now, 0, null));
        assertThat(doubts()).containsExactly(Doubt.FROZEN);
    }

    @Test
    void aLoadThatOnlyTheGridsMeterSeesTakesItsRoom() {
        now = NIGHT;
        chargers = new Measured.Chargers(22_000, 22_000);
        assertThat(read(Map.of(BUILDING, 0L, GRID, 47_000L)).reserveW()).isEqualTo(25_000);
        chargers = new Measured.Chargers(4000, 22_000);
        assertThat(read(Map.of(BUILDING, 0L, GRID, 29_000L)).reserveW()).isEqualTo(25_000);
    }

    @Test
    void theMetersThatAreLeftStillTakeTheirRoomButNeverFreeAny() {
        now = NIGHT;
        read(Map.of(GRID, 10_000L, BATTERY, 5000L));
        silent = true;
        assertThat(read(GRID, 25_000)).isEqualTo(new Reading(now, 0, null, null, 25_000L));
        assertThat(hold(14, GRID, 4000).reserveW()).isEqualTo(15_000);
        assertThat(hold(2, GRID, 4000).reserveW())
                .as("once the last whole reading is old")
                .isEqualTo(4000);
        assertThat(doubts()).isEmpty();
    }

    @Test
    void aWildExportSaysNothingOfTheMetersSign() {
        hold(5, GRID, -8000);
        assertThat(read(GRID, -327_680).solarW()).isZero();
        assertThat(hold(2, GRID, -8000).solarW()).isEqualTo(8000);
        assertThat(doubts()).isEmpty();
        assertThat(strikes).isEmpty();
    }

    @Test
    void oneSampleCountsOnceHoweverOftenOtherMetersAreRead() {
        read(GRID, -8000);
        chargers = new Measured.Chargers(5000, 5000);
        read(GRID, -3000);
        read(GRID, -45_000);
        List<MeterValue> same =
                List.of(new MeterValue("grid", GRID, now, new Measured.Flow(-45_000, List.of()), false));
        memory = new MeterCheck(memory, bounds, chargers, now.plusSeconds(1))
                .of(same, false)
                .memory();
        assertThat(hold(2, GRID, -3000).solarW()).isEqualTo(8000);
    }

    @Test
    void aSolarMeterThatFallsToZeroCostsAGridMeterThatHasProvedRightNoTrust() {
        read(Map.of(SOLAR, 28_000L, GRID, -24_000L));
        chargers = new Measured.Chargers(5000, 5000);
        read(Map.of(SOLAR, 28_001L, GRID, -19_000L));
        read(Map.of(SOLAR, 0L, GRID, -19_001L));
        assertThat(read(Map.of(SOLAR, 0L, GRID, -19_000L)).reserveW())
                .as("for the grid's meter may have turned round")
                .isEqualTo(14_000);
        assertThat(doubts()).containsExactly(Doubt.TOO_LITTLE_SUN);

        chargers = new Measured.Chargers(11_000, 11_000);
        assertThat(read(Map.of(SOLAR, 0L, GRID, -13_000L))).isEqualTo(new Reading(now, 0, null, null, 0L));
        assertThat(read(Map.of(SOLAR, 28_000L, GRID, -13_001L)).solarW()).isEqualTo(28_000);
        assertThat(strikes).isEmpty();
    }

    @Test
    void anInverterThatIdlesAtAFewWattsIsNotFrozen() {
        hold(1, SOLAR, 20_000);
        now = NIGHT;
        for (int n = 0; n < 120; n++) {
            read(SOLAR, 3);
        }
        assertThat(doubts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"25000, 25002", "6000, 6002"})
    void aFrozenMeterKeepsTheRoomThatWasNeededBeforeItsLastValue(long beforeW, long keptW) {
        hold(4, BUILDING, beforeW);
        read(BUILDING, beforeW + 2);
        for (int n = 0; n < 6 * 40; n++) {
            read(BUILDING, 25_123);
        }
        assertThat(read(BUILDING, 25_123)).isEqualTo(new Reading(now, 0, null, null, keptW));
        assertThat(doubts()).containsExactly(Doubt.FROZEN);
    }

    /** Reads about that value for some minutes. */
    private Reading hold(int minutes, Measures measures, long watts) {
        for (int n = 0; n < 6 * minutes; n++) {
            read(measures, watts + 1 + n % 2);
        }
        return read(measures, watts);
    }

    private Reading read(Measures measures, long watts) {
        return read(Map.of(measures, watts));
    }

    private Reading read(Map<Measures, Long> watts) {
        now = now.plusSeconds(10);
        List<MeterValue> values = watts.entrySet().stream()
                .map(each -> new MeterValue(
                        each.getKey().name().toLowerCase(Locale.ROOT),
                        each.getKey(),
                        now,
                        new Measured.Flow(each.getValue(), List.of()),
                        false))
                .toList();
        MeterCheck.Result result = new MeterCheck(memory, bounds, chargers, now).of(values, silent);
        memory = Json.read(Json.write(result.memory()), Memory.class);
        strikes.addAll(result.strikes());
        return result.reading();
    }

    private List<Doubt> doubts() {
        return memory.standing().stream().map(Finding::doubt).toList();
    }
}
