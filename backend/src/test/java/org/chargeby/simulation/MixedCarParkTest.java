package org.chargeby.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.chargeby.charging.Commissioning;
import org.chargeby.charging.Receipt;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.Steering;
import org.chargeby.charging.Views;
import org.chargeby.fleet.CardSettings;
import org.chargeby.input.Json;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * One charger of each personality on a tree of circuits, with drivers who come and go and sockets that drop at random.
 * It runs for a day; {@code -Dchargeby.days=7} makes it a week, and {@code -Dchargeby.seed} another one.
 */
@Tag("faults")
class MixedCarParkTest {
    private static final int DAYS = Integer.getInteger("chargeby.days", 1);
    private static final long SEED = Long.getLong("chargeby.seed", 1);
    private static final Map<String, Integer> FUSES = Map.of("main", 100, "left", 63, "right", 50);
    private static final List<List<Integer>> ROTATIONS = List.of(List.of(1, 2, 3), List.of(2, 3, 1), List.of(3, 1, 2));

    private static final class Bay {
        Personality personality;
        SimulatedCharger charger;
        String circuit;
        List<Integer> gridPhases;
        final List<Long> metered = new ArrayList<>();
        long startWh;
    }

    private final Random random = new Random(SEED);
    private final TestSite site = new TestSite("{\"gridLimitKw\": 66}");
    private final CarPark park = site.park;
    private final List<Bay> bays = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private int bundles;
    private int outages;

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void noLimitIsPassedNoWattHourIsLostAndNoDeadlineIsMissedOnAChargerThatObeys() {
        assertThat(Arrays.stream(Personality.values()).flatMap(personality -> personality.quirks.stream()))
                .containsExactlyInAnyOrder(Quirk.values());
        build();
        commission();
        Instant first = park.now().plusSeconds(60);
        Instant end = first.plus(Duration.ofDays(DAYS));
        for (Bay bay : bays) {
            bookStays(bay, first, end);
            bookOutages(bay, first, end);
        }
        park.runUntil(end.plusSeconds(60));

        System.out.printf(
                "%d days, seed %d: %d chargers, %d sessions, %d kWh, %d bundles, %d outages%n",
                DAYS,
                SEED,
                bays.size(),
                bays.stream().mapToInt(bay -> bay.metered.size()).sum(),
                bays.stream()
                                .flatMap(bay -> bay.metered.stream())
                                .mapToLong(wh -> wh)
                                .sum()
                        / 1000,
                bundles,
                outages);
        assertThat(faults).isEmpty();
        assertThat(park.overLimit()).isZero();
        assertThat(bundles).isGreaterThan(bays.size() * DAYS / 2);
        bays.forEach(this::checkRecords);
        assertThat(site.live().alerts())
                .filteredOn(alert -> alert.kind().equals("CHARGER_UNCONTROLLED"))
                .hasSize(2);
    }

    private void build() {
        site.sunnyDays(new Power(30_000));
        site.api
                .put("/sites/depot/circuits/main", Map.of("maxCurrentA", FUSES.get("main")))
                .ok();
        List.of("left", "right")
                .forEach(name -> site.api
                        .put("/sites/depot/circuits/" + name, Map.of("parent", "main", "maxCurrentA", FUSES.get(name)))
                        .ok());
        for (Personality personality : Personality.values()) {
            Bay bay = new Bay();
            bay.personality = personality;
            bay.circuit = bays.size() % 2 == 0 ? "left" : "right";
            bay.gridPhases = ROTATIONS.get(bays.size() % 3);
            bay.charger = personality.install(site, bay.circuit, bay.gridPhases);
            bays.add(bay);
        }
        park.watch(this::checkFuses);
        site.run(Duration.ofMinutes(2));
    }

    /** Only a car shows up a charger that accepts a limit and ignores it. Three at a time cannot overload anything. */
    private void commission() {
        Deque<Bay> waiting = new ArrayDeque<>(bays);
        List<Bay> testing = new ArrayList<>();
        Steering steering = park.services().charging().steering();
        while (!waiting.isEmpty() || !testing.isEmpty()) {
            while (testing.size() < 3 && !waiting.isEmpty()) {
                Bay bay = waiting.removeLast();
                plugIn(bay, new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(100)));
                steering.startTest(bay.charger.id(), 1);
                testing.add(bay);
            }
            site.run(Duration.ofMinutes(1));
            for (Bay bay : List.copyOf(testing)) {
                Commissioning.View test = steering.lastTest(bay.charger.id(), 1);
                if (test.verdict() != null) {
                    assertThat(test.verdict())
                            .as("%s: %s", bay.personality, test)
                            .startsWith(bay.personality.obeys() ? "This charger obeys:" : "This charger obeys no kind");
                    unplug(bay);
                    testing.remove(bay);
                }
            }
        }
    }

    private void bookStays(Bay bay, Instant first, Instant end) {
        for (Instant arrival = later(first, 0, 180);
                arrival.plus(Duration.ofHours(10)).isBefore(end); ) {
            Instant departure = later(arrival, 30, 600);
            boolean singlePhase = random.nextInt(3) == 0;
            Energy wish = new Energy(random.nextInt(3000, singlePhase ? 15_000 : 35_000));
            SimulatedCar car =
                    new SimulatedCar(singlePhase ? new Power(3680) : TestSite.FULL_POWER, singlePhase ? 1 : 3, wish);
            boolean chooses = random.nextInt(5) > 0;
            park.at(arrival, () -> plugIn(bay, car));
            // Before a car has shown its power the menu goes by the connector's, so a driver must ask for what it can
            // take.
            Energy possible = (singlePhase ? new Power(3680) : TestSite.FULL_POWER)
                    .over(Duration.between(arrival, departure).minusMinutes(45));
            park.at(
                    arrival.plusSeconds(200),
                    () -> buy(bay, car, chooses ? wish.min(possible) : Energy.ZERO, departure));
            park.at(departure, () -> unplug(bay));
            arrival = later(departure, 5, 240);
        }
    }

    private void bookOutages(Bay bay, Instant first, Instant end) {
        for (Instant from = later(first, 30, 900);
                from.plus(Duration.ofHours(6)).isBefore(end); ) {
            Instant back = later(from, 1, bay.personality.quirks.contains(Quirk.SLOW_TO_REDIAL) ? 350 : 90);
            boolean reboots = random.nextInt(4) == 0;
            if (!bay.personality.quirks.contains(Quirk.SECOND_SOCKET)) {
                park.at(from, () -> park.disconnect(bay.charger));
            }
            park.at(back, () -> {
                park.reconnect(bay.charger);
                if (reboots) {
                    bay.charger.boot();
                }
            });
            outages++;
            from = later(back, 30, 900);
        }
    }

    private void plugIn(Bay bay, SimulatedCar car) {
        // Each stay has a card of its own, as each has another car.
        String card = "CARD-" + bays.indexOf(bay) + "-" + bay.metered.size();
        park.services().cards().put(card, CardSettings.read(Json.object().put("name", card)));
        bay.charger.plugIn(car, card);
        bay.startWh = bay.charger.registerWh();
        park.settle();
    }

    private void unplug(Bay bay) {
        bay.metered.add(bay.charger.registerWh() - bay.startWh);
        bay.charger.unplug();
    }

    private void buy(Bay bay, SimulatedCar car, Energy wish, Instant departure) {
        Optional<Driver.Purchase> bought = bay.charger.isOnline()
                ? Driver.buy(park, bay.charger, wish, departure.minusSeconds(1))
                : Optional.empty();
        bought.ifPresent(purchase -> {
            bundles++;
            assertThat(bay.personality.obeys())
                    .as("%s sold a deadline", bay.personality)
                    .isTrue();
            long session = Driver.session(park, bay.charger).id();
            park.at(purchase.deadline(), () -> {
                if (car.taken().wh() < 0.99 * purchase.energy().wh()) {

                    faults.add("%s, session %d: %s of %s by %s, online: %s"
                            .formatted(
                                    bay.personality,
                                    session,
                                    car.taken(),
                                    purchase.energy(),
                                    purchase.deadline(),
                                    bay.charger.isOnline()));
                }
            });
        });
    }

    private void checkFuses(Instant second) {
        Map<String, double[]> amps = new HashMap<>();
        for (Bay bay : bays) {
            double[] own = bay.charger.drawnAmps();
            for (int phase = 0; phase < own.length; phase++) {
                for (String circuit : List.of("main", bay.circuit)) {
                    amps.computeIfAbsent(circuit, name -> new double[3])[bay.gridPhases.get(phase) - 1] += own[phase];
                }
            }
        }
        amps.forEach((circuit, phases) -> {
            if (Arrays.stream(phases).anyMatch(current -> current > FUSES.get(circuit) + 1e-6) && faults.size() < 10) {
                faults.add("%s carried %s A at %s".formatted(circuit, Arrays.toString(phases), second));
            }
        });
    }

    private void checkRecords(Bay bay) {
        List<SessionView> sessions =
                park.services().charging().views().sessions(new Views.Search(null, bay.charger.id(), null, null), 1000);
        assertThat(sessions).as("%s", bay.personality).allMatch(session -> session.stoppedAt() != null);
        assertThat(sessions.stream()
                        .map(session -> Energy.ofKwh(session.energyKwh()).wh()))
                .as("%s", bay.personality)
                .containsExactlyInAnyOrderElementsOf(bay.metered);
        assertThat(sessions)
                .as("%s", bay.personality)
                .allSatisfy(session -> assertThat(session.items().stream()
                                .map(Receipt.Item::energyKwh)
                                .reduce(BigDecimal.ZERO, BigDecimal::add))
                        .isEqualByComparingTo(session.energyKwh()));
        assertThat(bay.charger.firmware().complaints()).isEmpty();
        if (bay.personality.quirks.contains(Quirk.WEARS_FLASH)) {
            assertThat(bay.charger.firmware().writes())
                    .as("writes in that many calendar days")
                    .isLessThanOrEqualTo(25 * (DAYS + 1));
        }
    }

    private Instant later(Instant time, int leastMinutes, int mostMinutes) {
        return time.plusSeconds(random.nextInt(leastMinutes * 60, mostMinutes * 60));
    }
}
