package org.chargeby.simulation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import org.chargeby.input.Json;
import org.chargeby.testing.TestSite;

/** Quirks that can go together in one charger. Between them these have every one. */
enum Personality {
    CLOUD_RELAY(
            Quirk.NO_SUBPROTOCOL,
            Quirk.KILOWATT_HOURS,
            Quirk.EXTRA_FIELDS,
            Quirk.REPEATS_START,
            Quirk.NEEDS_TRANSACTION_ID,
            Quirk.NO_CAP,
            Quirk.EMPTY_COMPOSITE_SCHEDULE),
    TERSE(
            Quirk.NO_TRIGGERS,
            Quirk.SEVERAL_SUBPROTOCOLS,
            Quirk.NO_BOOT,
            Quirk.STRICT_TIMES,
            Quirk.PER_PHASE_ONLY,
            Quirk.REPEATS_STOP,
            Quirk.LEVEL_ZERO_ONLY,
            Quirk.WHOLE_AMPS,
            Quirk.CAR_FALLS_ASLEEP),
    HOBBYIST(
            Quirk.EXTRA_PATH,
            Quirk.KILOWATT_HOURS_LABELLED_WH,
            Quirk.SLOPPY_VALUES,
            Quirk.ODD_ERRORS,
            Quirk.ZONELESS_TIMES,
            Quirk.WATTS_UNDECLARED,
            Quirk.FLOAT_IDS),
    BUDGET(
            Quirk.RAW_KEY,
            Quirk.BROKEN_JSON,
            Quirk.SAMPLES_FROM_ZERO,
            Quirk.LONG_STRINGS,
            Quirk.SLOW_TO_REDIAL,
            Quirk.TAG_IN_LOWER_CASE,
            Quirk.REPLAYS_OUT_OF_ORDER),
    INDUSTRIAL(
            Quirk.NEEDS_FIRST_WORD,
            Quirk.FRAGILE_METERING,
            Quirk.TWO_REGISTERS,
            Quirk.SLOPPY_CONFIGURATION,
            Quirk.SLOW_TO_START,
            Quirk.OLD_PROFILE,
            Quirk.SIGNED_READINGS),
    FLASH_SAVER(
            Quirk.WEARS_FLASH, Quirk.NO_TX_PROFILE, Quirk.NO_RELATIVE, Quirk.SLOW_TO_RESUME, Quirk.UNKNOWN_MEASURANDS),
    RELATIVE(Quirk.RELATIVE_ONLY, Quirk.SECOND_SOCKET, Quirk.FOREIGN_TRANSACTION, Quirk.LOCAL_TIME_AS_UTC),
    INVERTER_MAKER(
            Quirk.WATTS_ONLY,
            Quirk.ZERO_BLOCKS_REMOTE_START,
            Quirk.CLOCK_BEHIND,
            Quirk.REGISTER_RESETS,
            Quirk.DEFAULT_ONLY_AT_START,
            Quirk.STUCK_AFTER_REMOTE_STOP),
    FORGETFUL(Quirk.LOSES_TRANSACTION_ID, Quirk.LATE_ANSWERS, Quirk.SAMPLES_OUT_OF_ORDER, Quirk.NEEDS_SEVEN_AMPS),
    OVERSHOOTER(Quirk.OVERSHOOTS_ON_RESUME, Quirk.UNKNOWN_METER_STOP),
    ONE_PERIOD(Quirk.ONE_PERIOD_UNDECLARED, Quirk.NO_STOP),
    CAPPED(Quirk.CAP_ONLY, Quirk.CLOCK_UNSET),
    HALF_DEAF(Quirk.IGNORES_TX_PROFILE),
    LIAR(Quirk.IGNORES_PROFILES),
    REFUSER(Quirk.REFUSES_PROFILES);

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    final Set<Quirk> quirks;

    Personality(Quirk... quirks) {
        this.quirks = Set.of(quirks);
    }

    boolean obeys() {
        return this != LIAR && this != REFUSER;
    }

    /** Registers it as its manual would have an operator do, with one connector that is wired to these phases. */
    SimulatedCharger install(TestSite site, String circuit, List<Integer> gridPhases) {
        ObjectNode settings =
                Json.object().put("circuit", circuit).put("dailyWrites", quirks.contains(Quirk.WEARS_FLASH) ? 25 : 250);
        settings.putArray("connectors")
                .addObject()
                .put("id", 1)
                .put("maxCurrentA", 16)
                .put("phases", 3)
                .put("minCurrentA", quirks.contains(Quirk.NEEDS_SEVEN_AMPS) ? 7 : 6)
                .putPOJO("gridPhases", gridPhases);
        return site.charger(name(), Json.write(settings), quirks.toArray(Quirk[]::new));
    }
}
