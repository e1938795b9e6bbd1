package org.chargeby.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.chargeby.simulation.DemoScene.Kind;
import org.chargeby.simulation.DemoScene.Stage;
import org.chargeby.simulation.DemoScene.Trouble;
import org.jspecify.annotations.Nullable;

/** What the visitor can make go wrong. One thing does at a time, and it ends by itself or when another is asked for. */
final class DemoMishaps {
    private static final Duration POWER_CUT = Duration.ofMinutes(10);
    /** Short enough for the backend to start the car again without its driver. */
    private static final Duration FAULT = Duration.ofMinutes(20);

    private static final Duration SHORTEST_STOP = Duration.ofMinutes(45);
    private static final Duration LONGEST_STOP = Duration.ofHours(3);
    /** For the backend to start the cars again before the next mishap. */
    private static final Duration RESPITE = Duration.ofMinutes(2);

    private static final Duration REMEMBERED = Duration.ofMinutes(90);
    /** Real time, in which to read what is happening and to see it. */
    private static final Duration ON_SHOW = Duration.ofSeconds(12);

    private static final Fault OVERHEATING = new Fault(1, "HighTemperature", "Too hot", "T1");

    private record Mishap(Kind kind, Instant since, Instant until, Optional<DemoBay> bay, Runnable cure) {
        Trouble as(Stage stage, Instant end) {
            return new Trouble(kind, stage, end, bay.map(DemoBay::view).orElse(null));
        }
    }

    private final DemoOffice office;
    private final DemoServer server;
    private final CarPark park;
    private @Nullable Kind wanted;
    private @Nullable Mishap present;
    private @Nullable Trouble last;

    DemoMishaps(DemoOffice office, DemoServer server) {
        this.office = office;
        this.server = server;
        park = office.park;
    }

    /** It happens when the clock next moves, for a request cannot stop the server that is answering it. */
    void ask(Kind kind) {
        if (wanted != null || present == null || present.kind != kind) {
            wanted = kind;
            park.at(park.now(), this::step);
        }
    }

    /** The clock's speed, while a mishap sets it. */
    OptionalInt speed() {
        if (present == null && wanted == null) {
            return OptionalInt.empty();
        }
        Duration length = present == null ? FAULT : Duration.between(present.since, present.until);
        return OptionalInt.of((int) length.dividedBy(ON_SHOW));
    }

    @Nullable
    Trouble view() {
        if (wanted != null) {
            return new Trouble(wanted, Stage.COMING, park.now(), null);
        }
        if (present != null) {
            return present.as(Stage.UNDER_WAY, present.until);
        }
        return last != null && park.now().isBefore(last.until().plus(REMEMBERED)) ? last : null;
    }

    /** Does what is due, and so may be called at any time. */
    private void step() {
        Instant now = park.now();
        if (present != null && (wanted != null || !now.isBefore(present.until))) {
            last = present.as(Stage.OVER, now);
            present.cure.run();
            present = null;
            park.at(now.plus(RESPITE), this::step);
        } else if (wanted != null && (last == null || !now.isBefore(last.until().plus(RESPITE)))) {
            present = switch (wanted) {
                case POWER -> cutPower(now);
                case CHARGER -> breakCharger(now);
                case BACKEND -> stopBackend(now);
            };
            wanted = null;
            park.at(present.until, this::step);
        }
    }

    private Mishap cutPower(Instant now) {
        park.chargers().forEach(SimulatedCharger::powerOff);
        park.chargers().forEach(park::cutPower);
        return new Mishap(
                Kind.POWER,
                now,
                now.plus(POWER_CUT),
                Optional.empty(),
                () -> park.chargers().forEach(charger -> park.restorePower(charger, Recovery.STOPS)));
    }

    /** The visitor's own is best, for their phone is told; and then one whose car is seen to stop. */
    private Mishap breakCharger(Instant now) {
        DemoBay bay = owed().max(Comparator.<DemoBay, Boolean>comparing(office.visitor::equals)
                        .thenComparing(each -> each.power().watts() > 0)
                        .thenComparing(DemoMishaps::due))
                .orElse(office.bays().get(0));
        bay.charger.faultAndStop(OVERHEATING);
        return new Mishap(Kind.CHARGER, now, now.plus(FAULT), Optional.of(bay), bay.charger::clearFault);
    }

    /** It stays away until a car has had to get ready without it, if one is due soon enough. */
    private Mishap stopBackend(Instant now) {
        Instant earliest = now.plus(SHORTEST_STOP);
        Optional<DemoBay> bay = owed().filter(each -> due(each).isBefore(now.plus(LONGEST_STOP)))
                .min(Comparator.comparing(DemoMishaps::due));
        Instant until =
                Collections.max(List.of(earliest, bay.map(DemoMishaps::due).orElse(now)));
        server.stopBackend();
        park.loseServer();
        return new Mishap(Kind.BACKEND, now, until, bay, () -> {
            server.startBackend();
            park.reconnect(server.backend());
        });
    }

    private Stream<DemoBay> owed() {
        return office.bays().stream()
                .filter(bay -> bay.due().filter(park.now()::isBefore).isPresent());
    }

    private static Instant due(DemoBay bay) {
        return bay.due().orElseThrow();
    }
}
