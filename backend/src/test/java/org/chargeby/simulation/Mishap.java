package org.chargeby.simulation;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** What can go wrong on the worst day, and what each thing may cost a bundle. */
enum Mishap {
    CUT_THEN_STOP(Cost.INTERRUPTS),
    CUT_THEN_FORGOTTEN(Cost.INTERRUPTS),
    CUT_THEN_NEW_START(Cost.INTERRUPTS),
    CUT_THEN_RESUMED(Cost.INTERRUPTS),
    CUT_THEN_NO_CLOCK(Cost.TAKES_CAPACITY),
    CUT_THEN_FACTORY_SETTINGS(Cost.INTERRUPTS),
    CUT_THEN_PROFILE_LOST(Cost.INTERRUPTS),
    CUT_THEN_STUCK_IN_FINISHING(Cost.SPOILS),
    DEAD_CHARGER(Cost.SPOILS),
    FAULT(Cost.INTERRUPTS),
    FAULT_WITH_STOP(Cost.INTERRUPTS),
    FAULT_OF_WHOLE_CHARGER(Cost.INTERRUPTS),
    FAULT_THAT_LASTS(Cost.SPOILS),
    STRAY_AVAILABLE(Cost.NOTHING),
    CLOCK_AHEAD(Cost.SPOILS_AND_TAKES_CAPACITY),
    CLOCK_BEHIND(Cost.SPOILS_AND_TAKES_CAPACITY),
    OVERDRAW(Cost.TAKES_CAPACITY),
    ZERO_ENDS_TRANSACTION(Cost.SPOILS_AND_TAKES_CAPACITY),
    NO_RESUME_AFTER_PAUSE(Cost.SPOILS_AND_TAKES_CAPACITY),
    LINE_DOWN(Cost.NOTHING),
    DROPS_SOCKET(Cost.INTERRUPTS),
    MUTE(Cost.INTERRUPTS),
    NO_READINGS(Cost.INTERRUPTS),
    REGISTER_RESET(Cost.NOTHING),
    BEGIN_REGISTER_LAST(Cost.NOTHING),
    METER_START_ZERO(Cost.NOTHING),
    POWER_OF_ONE_PHASE(Cost.NOTHING),
    FIXED_TAG(Cost.NOTHING),
    GUEST_WITH_HEXADECIMAL_TAG(Cost.NOTHING),
    CAR_SLEEPS_LIGHTLY(Cost.SPOILS),
    CAR_SLEEPS_FOR_GOOD(Cost.SPOILS),
    CAR_ON_TIMER(Cost.SPOILS),
    CAR_STOPS_ABRUPTLY(Cost.SPOILS),

    // Of the whole site
    SITE_POWER_CUT(Cost.TAKES_CAPACITY),
    BACKEND_RESTART(Cost.NOTHING),
    RESTORE(Cost.TAKES_CAPACITY),

    // The operator's changes
    PRICES(Cost.NOTHING),
    TAX(Cost.NOTHING),
    CARD_HOLDER(Cost.NOTHING),
    GRID_LIMIT(Cost.TAKES_CAPACITY),
    FUSE(Cost.TAKES_CAPACITY),
    EXTERNAL_LIMIT(Cost.TAKES_CAPACITY),
    VOLTAGE(Cost.TAKES_CAPACITY),
    RATING(Cost.INTERRUPTS),
    PHASES(Cost.NOTHING);

    enum Cost {
        NOTHING,
        /** Holds up its own charger's bundle, which must still be kept if there is time to spare afterwards. */
        INTERRUPTS,
        /** The same for every bundle of the site that was sold before it began. */
        TAKES_CAPACITY,
        /** Its own charger's bundle may be beyond saving. */
        SPOILS,
        SPOILS_AND_TAKES_CAPACITY
    }

    final Cost cost;

    Mishap(Cost cost) {
        this.cost = cost;
    }

    boolean spoils() {
        return cost == Cost.SPOILS || cost == Cost.SPOILS_AND_TAKES_CAPACITY;
    }

    boolean takesCapacity() {
        return cost == Cost.TAKES_CAPACITY || cost == Cost.SPOILS_AND_TAKES_CAPACITY;
    }

    /** Reads "all", "none", or names with commas between them. */
    static Set<Mishap> parse(String names) {
        Set<Mishap> kinds = EnumSet.noneOf(Mishap.class);
        if (names.equals("all")) {
            kinds.addAll(Arrays.asList(values()));
        } else if (!names.equals("none")) {
            Arrays.stream(names.toUpperCase(Locale.ROOT).split(",", -1))
                    .forEach(name -> kinds.add(valueOf(name.strip())));
        }
        return kinds;
    }
}
