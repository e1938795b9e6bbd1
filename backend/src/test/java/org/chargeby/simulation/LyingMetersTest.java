package org.chargeby.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chargeby.charging.Verdict;
import org.chargeby.db.SupplyQueries;
import org.chargeby.simulation.MeteredBuilding.Lie;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Four hours on a connection of 40 kW that six cars keep full. The meters tell every kind of lie once, while a machine
 * that is larger each time starts when it likes. The checks go by the true power at the connection, every second.
 */
@Tag("faults")
class LyingMetersTest {
    private static final long LIMIT_W = 40_000;
    private static final Duration READING = Duration.ofSeconds(10);
    private static final Duration TURN = Duration.ofMinutes(21);

    /** What docs/supply.md states for a load that no meter sees while room is lent. */
    private static final Duration UNSEEN = Duration.ofMinutes(4);

    private final Map<String, Integer> longestSeconds = new TreeMap<>();
    private final List<String> findings = new ArrayList<>();
    private final List<SimulatedCharger> chargers = new ArrayList<>();
    private TestSite site;
    private MeteredBuilding building;
    private int overSeconds;
    private long lastReadW;
    private boolean blind;

    static IntStream seeds() {
        String[] range = System.getProperty("chargeby.seeds", "1").split("-", -1);
        return IntStream.rangeClosed(Integer.parseInt(range[0]), Integer.parseInt(range[range.length - 1]));
    }

    @AfterEach
    void close() {
        site.close();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noLimitIsPassedForLongerThanStatedAndNoDeadlineIsLost(int seed) {
        Random random = new Random(seed * 7919L);
        building = new MeteredBuilding(random);
        open(seed % 2 == 1);
        List<Long> bundles = new ArrayList<>();
        for (int n = 0; n < 6; n++) {
            chargers.add(site.charger("bay-" + n));
            long id = site.plugIn(chargers.get(n));
            if (n < 3) {
                site.buy(id, 6 + random.nextInt(5), at("10:00").plus(Duration.ofHours(n)));
                bundles.add(id);
            }
        }
        planLies(random);
        planMachine(random);
        site.park.every(READING, site.park.now(), this::read);
        site.park.watch(this::watch);
        site.park.runUntil(at("12:02"));

        System.out.printf("Seed %d: longest seconds over the limit %s%n", seed, longestSeconds);
        assertThat(longestSeconds).as("the limit was reached").isNotEmpty();
        assertThat(findings.stream().limit(5)).isEmpty();
        assertThat(bundles)
                .allSatisfy(id ->
                        assertThat(site.session(id).bundle().get(0).outcome()).isEqualTo(Verdict.KEPT));
        assertThat(site.live().limitKw())
                .as("no false peak is left")
                .isGreaterThanOrEqualTo(BigDecimal.valueOf(40 - 7.6 - 17));
        assertThat(site.alerts()).doesNotContain("METER_DOUBTED");
    }

    private void open(boolean lends) {
        site = new TestSite("""
                {"gridLimitKw": 40, "choosingSeconds": 0, "buildingRoom": {"lend": %s},
                 "panels": {"latitude": 48, "longitude": 11, "peakKw": 15, "tilt": 20, "azimuth": 180}}""".formatted(lends));
        site.park
                .services()
                .sites()
                .addReadings(
                        TestSite.ID,
                        List.of(new SupplyQueries.Reading(
                                TestSite.START.minus(Duration.ofDays(3)), 0, MeteredBuilding.USUAL_PEAK_W)));
    }

    private void planLies(Random random) {
        List<Lie> lies = new ArrayList<>(List.of(Lie.values()));
        Collections.shuffle(lies, random);
        for (int n = 0; n < lies.size(); n++) {
            Lie lie = lies.get(n);
            Instant from = at("08:10").plus(TURN.multipliedBy(n)).plusSeconds(10L * random.nextInt(20) + 5);
            site.park.at(from, () -> building.tell(lie));
            site.park.at(from.plus(READING).plus(Duration.ofMinutes(lie.minutes)), () -> building.tell(null));
        }
    }

    private void planMachine(Random random) {
        for (int n = 0; n < 4; n++) {
            long watts = 8000 + 3000L * n;
            Instant from = at("08:10").plus(Duration.ofMinutes(55L * n + random.nextInt(40)));
            site.park.at(from, () -> building.runMachine(watts));
            site.park.at(from.plus(Duration.ofMinutes(4 + random.nextInt(10))), () -> building.runMachine(0));
        }
    }

    /** The building changes just after each reading, which is the worst time. */
    private void read() {
        building.read(site.park.now(), chargersW())
                .ifPresent(measured -> site.park.services().sites().addMeasured(TestSite.ID, List.of(measured)));
        blind = building.lie().filter(Lie::blinds).isPresent();
        lastReadW = building.gridW(0);
        building.drift();
    }

    private void watch(Instant second) {
        overSeconds = building.gridW(chargersW()) > LIMIT_W ? overSeconds + 1 : 0;
        // Stated: with no meter to see it, nothing protects against a load above the room that is kept.
        if (overSeconds > 0 && blind && building.loadW() > MeteredBuilding.USUAL_PEAK_W) {
            longestSeconds.merge("unseen and above the usual peak, in all", 1, Integer::sum);
            overSeconds = 0;
        }
        if (overSeconds > 0) {
            longestSeconds.merge(blind ? "unseen" : "seen", overSeconds, Math::max);
        }
        // A load that has risen since the last reading is not yet known. All that was there by then must have its room.
        boolean knownLoadLacksRoom = overSeconds > 0 && lastReadW + chargersW() > LIMIT_W;
        if (blind ? overSeconds > UNSEEN.toSeconds() : knownLoadLacksRoom) {
            findings.add("%d W at %s, during %s".formatted(building.gridW(chargersW()), second, building.lie()));
        }
    }

    private long chargersW() {
        return Math.round(230
                * chargers.stream()
                        .flatMapToDouble(charger -> Arrays.stream(charger.drawnAmps()))
                        .sum());
    }
}
