package org.chargeby.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.chargeby.input.Json;
import org.chargeby.units.Energy;

/** Makes one charger or its car go wrong. */
final class ChargerMishaps {
    private static final int OVERDRAWN_AMPS = 22;

    /** Less than this may be the difference between two readings. */
    private static final long CLEAR_EXCESS_WH = 500;

    private final WorstDay day;
    private final CarPark park;
    private final Random random;

    ChargerMishaps(WorstDay day, Random random) {
        this.day = day;
        this.random = random;
        park = day.site.park;
    }

    /** Says whether there was a charger that it could matter to. */
    boolean strike(Mishap kind) {
        List<Space> spaces = new ArrayList<>(day.journal.spaces);
        Collections.shuffle(spaces, random);
        spaces.sort(Comparator.comparing(space -> !isBest(kind, space)));
        for (Space space : spaces) {
            if (space.isReachable() && space.troubledUntil.isBefore(park.now()) && suits(kind, space)) {
                Instant until = begin(kind, space);
                day.record(kind, space, until);
                // So that one surprise has been found out before the next.
                space.troubledUntil = until.plus(Duration.ofMinutes(5));
                return true;
            }
        }
        return false;
    }

    /** So that bundles are left which must be kept, those are interrupted, and the others are spoilt. */
    private boolean isBest(Mishap kind, Space space) {
        return space.stay != null && day.kept.canStandMore(space.stay, park.now()) != kind.spoils();
    }

    private boolean suits(Mishap kind, Space space) {
        Stay stay = space.stay;
        boolean running = stay != null && space.charger.transaction().isPresent();
        boolean owed = running && stay.isOwed(park.now().plus(Duration.ofMinutes(10)));
        boolean charging = running && space.charger.status().equals("Charging");
        boolean paused = running && space.charger.status().equals("SuspendedEVSE");
        return switch (kind) {
            case BEGIN_REGISTER_LAST, METER_START_ZERO, POWER_OF_ONE_PHASE, FIXED_TAG, GUEST_WITH_HEXADECIMAL_TAG ->
                stay == null;
            // A car that stops while it tapers cannot be told from a full one.
            case CAR_SLEEPS_LIGHTLY, CAR_SLEEPS_FOR_GOOD -> owed && paused && !stay.fillsUp;
            case CAR_ON_TIMER, CAR_STOPS_ABRUPTLY -> owed && !stay.fillsUp;
            case ZERO_ENDS_TRANSACTION, NO_RESUME_AFTER_PAUSE -> owed && paused;
            case CUT_THEN_NO_CLOCK, OVERDRAW -> paused && !stay.fillsUp && !stay.car.isUnwilling(park.now());
            case STRAY_AVAILABLE, REGISTER_RESET -> charging;
            case LINE_DOWN, MUTE, DROPS_SOCKET, NO_READINGS, CLOCK_AHEAD, CLOCK_BEHIND -> running;
            default -> owed;
        };
    }

    /** Returns when it is over. */
    private Instant begin(Mishap kind, Space space) {
        SimulatedCharger charger = space.charger;
        return switch (kind) {
            case CUT_THEN_STOP -> cut(space, Recovery.STOPS);
            case CUT_THEN_FORGOTTEN -> cut(space, Recovery.FORGETS);
            case CUT_THEN_NEW_START -> cut(space, Recovery.STARTS_ANEW);
            case CUT_THEN_RESUMED -> cut(space, Recovery.RESUMES);
            case CUT_THEN_NO_CLOCK -> cutClock(space);
            case CUT_THEN_FACTORY_SETTINGS -> {
                charger.firmware().develop(Flaw.FACTORY_SETTINGS_AFTER_BOOT);
                yield cut(space, Recovery.RESUMES);
            }
            case CUT_THEN_PROFILE_LOST -> flaw(space, Flaw.LOSES_TX_PROFILE_AT_BOOT, cut(space, Recovery.RESUMES));
            case CUT_THEN_STUCK_IN_FINISHING -> {
                flaw(space, Flaw.NO_START_IN_FINISHING, space.stay.departure);
                yield cut(space, Recovery.STOPS_IN_FINISHING);
            }
            case DEAD_CHARGER -> die(space);
            case FAULT -> fault(space, 1, false, after(2, 10));
            case FAULT_WITH_STOP -> fault(space, 1, true, after(2, 10));
            case FAULT_OF_WHOLE_CHARGER -> fault(space, 0, random.nextBoolean(), after(2, 10));
            case FAULT_THAT_LASTS -> fault(space, 1, random.nextBoolean(), after(45, 120));
            case STRAY_AVAILABLE -> now(charger::sendStrayAvailable);
            case CLOCK_AHEAD -> skew(space, 1);
            case CLOCK_BEHIND -> skew(space, -1);
            case OVERDRAW -> overdraw(space);
            case ZERO_ENDS_TRANSACTION -> flaw(space, Flaw.ZERO_ENDS_TRANSACTION, space.stay.departure);
            case NO_RESUME_AFTER_PAUSE -> flaw(space, Flaw.NO_RESUME_AFTER_PAUSE, space.stay.departure);
            case LINE_DOWN -> {
                park.disconnect(charger);
                yield until(after(2, 60), () -> park.reconnect(charger));
            }
            case DROPS_SOCKET -> {
                Instant end = after(5, 15);
                park.keepDropping(charger, Duration.ofSeconds(20), Duration.ofSeconds(25), end);
                yield end.plusSeconds(20);
            }
            case MUTE -> mute(charger);
            case NO_READINGS -> flaw(space, Flaw.NO_READINGS, after(10, 40));
            case REGISTER_RESET -> now(charger::resetRegister);
            case BEGIN_REGISTER_LAST -> flawOfNextStay(space, Flaw.BEGIN_REGISTER_LAST);
            case METER_START_ZERO -> flawOfNextStay(space, Flaw.METER_START_ZERO);
            case POWER_OF_ONE_PHASE -> flawOfNextStay(space, Flaw.POWER_OF_ONE_PHASE);
            case FIXED_TAG -> fixTag(space);
            case GUEST_WITH_HEXADECIMAL_TAG -> {
                space.expectsGuest = true;
                yield flawOfNextStay(space, Flaw.HEXADECIMAL_TAGS_ONLY);
            }
            case CAR_SLEEPS_LIGHTLY -> now(() -> space.stay.car.sleepsLightlyAfter(Duration.ofMinutes(1)));
            case CAR_SLEEPS_FOR_GOOD -> now(() -> space.stay.car.sleepsForGoodAfter(Duration.ofMinutes(1)));
            case CAR_ON_TIMER -> now(() -> space.stay.car.waitsUntil(after(30, 240)));
            case CAR_STOPS_ABRUPTLY ->
                now(() -> space.stay.car.stopsAbruptlyAfter(
                        space.stay.car.taken().plus(new Energy(space.stay.owedWh() / 2))));
            default -> throw new IllegalArgumentException(kind + " is not a charger's");
        };
    }

    private Instant cut(Space space, Recovery recovery) {
        park.cutPower(space.charger);
        return until(after(1, 10), () -> park.restorePower(space.charger, recovery));
    }

    /** The charger is up again well before its router. */
    private Instant cutClock(Space space) {
        SimulatedCharger charger = space.charger;
        Instant went = park.now();
        Instant back = after(8, 15);
        long joules = 0;
        for (Instant second = park.now(); second.isBefore(back); second = second.plusSeconds(1)) {
            joules += charger.allowedWatts(second);
        }
        long allowedWh = charger.meteredWh() + joules / 3600;
        park.cutPower(charger);
        park.at(after(1, 3), () -> charger.powerOn(Recovery.RESUMES_WITHOUT_CLOCK));
        return until(back, () -> {
            if (charger.meteredWh() - allowedWh > CLEAR_EXCESS_WH) {
                day.told.returnsFromOverdrawing(space, charger.meteredWh() - allowedWh, went, park.now());
            }
            park.reconnect(charger);
        });
    }

    private Instant die(Space space) {
        park.cutPower(space.charger);
        park.at(
                after(15, 25),
                () -> Records.running(day.site.api, space)
                        .filter(session -> !session.hasNonNull("stoppedAt"))
                        .ifPresent(session ->
                                day.operate(space, "POST", "/sessions/" + session.get("id") + "/end", null)));
        return until(after(30, 60), () -> park.restorePower(space.charger, Recovery.STOPS));
    }

    private Instant fault(Space space, int connector, boolean stops, Instant end) {
        int code = random.nextInt(100, 1000);
        Fault fault = new Fault(
                connector, connector == 0 ? "GroundFailure" : "HighTemperature", "Sensor " + code, "E" + code);
        day.told.faults(space, fault, park.now());
        if (stops) {
            space.charger.faultAndStop(fault);
        } else {
            space.charger.fault(fault);
        }
        return until(end, space.charger::clearFault);
    }

    private Instant skew(Space space, int sign) {
        List<Duration> sizes =
                List.of(Duration.ofSeconds(90), Duration.ofMinutes(10), Duration.ofHours(1), Duration.ofDays(400));
        Duration error = sizes.get(random.nextInt(sizes.size())).multipliedBy(sign);
        space.charger.firmware().setClockError(error);
        day.safe.clockJumps(space, error);
        return until(after(20, 60), () -> {
            space.charger.firmware().setClockError(Duration.ZERO);
            day.safe.clockJumps(space, error.negated());
        });
    }

    private Instant overdraw(Space space) {
        Instant end = Collections.min(List.of(after(10, 30), space.stay.departure));
        space.charger.firmware().forceAmps(OVERDRAWN_AMPS);
        day.safe.beginsToOverdraw(space);
        return until(end, () -> space.charger.firmware().forceAmps(0));
    }

    /** If the server has not freed it by then, somebody switches it off and on. */
    private Instant mute(SimulatedCharger charger) {
        charger.mute();
        return until(after(30, 45), () -> {
            if (charger.isMute()) {
                day.journal.count("mute until switched off");
                park.cutPower(charger);
                park.restorePower(charger, Recovery.RESUMES);
            }
        });
    }

    private Instant fixTag(Space space) {
        space.fixedTag = random.nextBoolean() ? "" : "DefaultIdTag";
        day.operate(space, "PUT", "/chargers/" + space + "/handling", Json.write(Map.of("openTag", space.fixedTag)));
        return after(40, 45);
    }

    /** It lasts until the next car has come and gone, but other mishaps may join it once that car is there. */
    private Instant flawOfNextStay(Space space, Flaw flaw) {
        space.charger.firmware().develop(flaw);
        return until(after(40, 45), () -> flaw(space, flaw, space.stay == null ? park.now() : space.stay.departure));
    }

    private Instant flaw(Space space, Flaw flaw, Instant end) {
        space.charger.firmware().develop(flaw);
        return until(end, () -> space.charger.firmware().mend(flaw));
    }

    private Instant now(Runnable action) {
        action.run();
        return park.now();
    }

    private Instant until(Instant end, Runnable ending) {
        park.at(end, ending);
        return end;
    }

    private Instant after(int leastMinutes, int mostMinutes) {
        return park.now().plusSeconds(random.nextInt(leastMinutes * 60, mostMinutes * 60));
    }
}
