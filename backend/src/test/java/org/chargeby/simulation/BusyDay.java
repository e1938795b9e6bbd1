package org.chargeby.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;

/**
 * Four chargers on a fuse for two, which report and whose drivers buy as fast as they can while a test breaks things.
 * Each sample is read back once it is confirmed, and each profile is checked against the fuse as it arrives.
 */
final class BusyDay implements AutoCloseable {
    /** They take turns at each bay, for the same card would carry on a bundle that was at risk. */
    static final List<String> CARDS = List.of(TestSite.CARD, "04A1B2C4");

    private static final int CHARGERS = 4;
    private static final int LIMIT_AMPS = 32;
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    final Http api =
            new Http(this::address, Map.of("Authorization", "Bearer " + TestSite.TOKEN), Duration.ofSeconds(10));
    final List<Bay> bays = IntStream.range(0, CHARGERS)
            .mapToObj(n -> new Bay("bay-" + n, this))
            .toList();

    private final Supplier<URI> balancer;
    private final Random random = new Random(Long.getLong("chargeby.seed", 1));
    private final List<String> faults = new CopyOnWriteArrayList<>();
    private final AtomicInteger confirmed = new AtomicInteger();
    private final ExecutorService threads = Executors.newFixedThreadPool(CHARGERS);
    private final Map<Bay, Future<List<Bay.Stay>>> stays = new LinkedHashMap<>();
    private volatile Duration serversOffset = Duration.ZERO;
    private volatile boolean running;

    BusyDay(Supplier<URI> balancer) {
        this.balancer = balancer;
        api.put("/sites/depot", TestSite.settings("{\"gridLimitKw\": 22.08}")).ok();
        CARDS.forEach(card -> api.put("/tags/" + card, Map.of("name", "Van")).ok());
        bays.forEach(Bay::commission);
        running = true;
        bays.forEach(bay -> stays.put(bay, threads.submit(() -> work(bay))));
    }

    /** Waits until a random number of further messages have been confirmed. */
    void goOn() {
        int target = confirmed.get() + 40 + random.nextInt(100);
        await().pollInterval(Duration.ofMillis(3)).atMost(PATIENCE).until(() -> confirmed.get() >= target);
    }

    /** Waits until every charger has had a further profile. */
    void awaitProfiles() {
        for (Bay bay : bays) {
            int writes = bay.firmware.writes();
            await().atMost(PATIENCE).until(() -> bay.firmware.writes() > writes);
        }
    }

    /** Waits until nothing has been confirmed for that long. */
    void awaitSilence(Duration length) {
        AtomicInteger last = new AtomicInteger(-1);
        await().during(length).atMost(length.plus(PATIENCE)).until(() -> last.getAndSet(confirmed.get()) == last.get());
    }

    /** The chargers take on this offset from the true time when the server asks them to. */
    void serversClockIs(Duration offset) {
        serversOffset = offset;
    }

    /** Ends the day: all that was confirmed must be stored, and billed once, and nothing else. */
    void assertWhole() throws InterruptedException, ExecutionException {
        goOn();
        running = false;
        List<Bay.Stay> all = new ArrayList<>();
        for (Bay bay : bays) {
            List<Bay.Stay> told = stays.get(bay).get();
            assertThat(stored(bay)).isNotEmpty().containsExactlyInAnyOrderElementsOf(told);
            all.addAll(told);
        }
        assertThat(faults).isEmpty();
        assertThat(all).anyMatch(Bay.Stay::bought);
        await().atMost(PATIENCE).untilAsserted(() -> {
            JsonNode months = api.get("/sites/depot/reports").ok();
            assertThat(months.findValues("sessions").stream()
                            .mapToInt(JsonNode::asInt)
                            .sum())
                    .isEqualTo(all.size());
            assertThat(months.findValues("energyKwh").stream()
                            .mapToLong(kwh -> Energy.ofKwh(kwh.decimalValue()).wh())
                            .sum())
                    .isEqualTo(all.stream().mapToLong(Bay.Stay::wh).sum());
        });
        System.out.printf(
                "%d messages confirmed, %d stays billed, %d bundles%n",
                confirmed.get(),
                all.size(),
                all.stream().filter(Bay.Stay::bought).count());
    }

    @Override
    public void close() {
        running = false;
        threads.shutdownNow();
        bays.forEach(Bay::close);
    }

    URI address() {
        return balancer.get();
    }

    Stream<JsonNode> sessions(Bay bay) {
        String path = "/sessions?charger=" + bay.id;
        return Stream.iterate(
                        api.get(path).ok(),
                        Objects::nonNull,
                        page -> page.hasNonNull("next")
                                ? api.get(path + "&after=" + page.get("next").asText())
                                        .ok()
                                : null)
                .flatMap(page -> page.get("items").valueStream());
    }

    void confirmed() {
        confirmed.incrementAndGet();
    }

    void fault(String what) {
        faults.add(what);
    }

    synchronized List<String> deliver(Bay bay, OcppClient.Call call) {
        if (call.payload().path("requestedMessage").asText().equals("Heartbeat")) {
            bay.clock.setOffset(serversOffset);
        }
        List<String> frames = bay.firmware.to(call);
        List<Instant> times = bays.stream().map(each -> each.clock.instant()).toList();
        for (int ahead = 0; running && ahead < 12 * 3600; ahead += 15) {
            int amps = 0;
            for (int n = 0; n < CHARGERS; n++) {
                amps += bays.get(n).firmware.amps(times.get(n).plusSeconds(ahead));
            }
            if (amps > LIMIT_AMPS) {
                fault("After %s to %s, the profiles allow %d A in %d s".formatted(call, bay.id, amps, ahead));
                break;
            }
        }
        return frames;
    }

    private List<Bay.Stay> work(Bay bay) {
        List<Bay.Stay> done = new ArrayList<>();
        while (running) {
            done.add(bay.stay());
        }
        return done;
    }

    private List<Bay.Stay> stored(Bay bay) {
        return sessions(bay)
                .map(session -> new Bay.Stay(
                        session.get("transactionId").asInt(),
                        Energy.ofKwh(session.get("energyKwh").decimalValue()).wh(),
                        session.get("bundle").size() == 1))
                .toList();
    }
}
