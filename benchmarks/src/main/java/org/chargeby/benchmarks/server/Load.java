package org.chargeby.benchmarks.server;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One node with many charging sessions, in sites of 50: steady, flat out, and after a restart. Takes the number of
 * sites, 200 by default.
 */
public final class Load {
    private static final int CHARGERS_AT_SITE = 50;
    private static final int OFFICES = 10;
    private static final int LANES = 500;
    private static final Duration WARM_UP = Duration.ofSeconds(60);
    private static final Duration BETWEEN_DRIVERS = Duration.ofMillis(400);
    private static final Duration FLAT_OUT = Duration.ofSeconds(20);

    private final Server server;
    private final List<Site> offices = new ArrayList<>();
    private final List<Site> plain = new ArrayList<>();
    private final List<Wallbox> fleet;

    private Load(Server server, int count) {
        this.server = server;
        long began = System.nanoTime();
        IntStream.range(0, Math.min(OFFICES, count))
                .forEach(n -> offices.add(Site.office(server, "office" + n, CHARGERS_AT_SITE, 28)));
        IntStream.range(OFFICES, count).forEach(n -> plain.add(Site.plain(server, "depot" + n, CHARGERS_AT_SITE)));
        List<Site> all = Stream.concat(plain.stream(), offices.stream()).toList();
        fleet = all.stream().flatMap(site -> site.chargers().stream()).toList();
        all.forEach(Site::plugInAll);
        System.out.printf(
                "%d chargers registered, booted and started in %.0f s%n", fleet.size(), Timings.secondsSince(began));
    }

    public static void main(String[] arguments) throws IOException {
        try (Server server = new Server()) {
            server.start();
            Load load = new Load(server, arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200);
            load.steady();
            load.flatOut();
            System.out.printf(
                    "Memory: %d MiB at the peak, and %d MiB for the database%n",
                    server.peakMib(), server.databaseMib());
            load.restart();
        }
    }

    private void steady() {
        try (Reporting warming = new Reporting(fleet)) {
            for (long began = System.nanoTime();
                    Timings.secondsSince(began) < WARM_UP.toSeconds();
                    Timings.pause(BETWEEN_DRIVERS)) {
                Site office = offices.get(0);
                office.menu(
                        office.session(office.chargers().get((int) Timings.secondsSince(began) % CHARGERS_AT_SITE)));
            }
            System.out.println("Readings while warming up: " + warming.waits);
        }
        long began = System.nanoTime();
        double processor = server.processorSeconds();
        double samples = server.metric("chargeby_samples_total");
        long sampleBytes = server.size("samples");
        long frameBytes = server.size("frames");
        try (Reporting reporting = new Reporting(fleet)) {
            sell();
            System.out.printf("Readings: %s, %d unconfirmed%n", reporting.waits, reporting.unconfirmed.get());
        }
        samples = server.metric("chargeby_samples_total") - samples;
        System.out.printf(
                "Server and database: %.2f cores; a reading takes %.0f bytes, and %.0f more in the frame log%n",
                (server.processorSeconds() - processor) / Timings.secondsSince(began),
                (server.size("samples") - sampleBytes) / samples,
                (server.size("frames") - frameBytes) / samples);
    }

    /** A purchase counts until it is answered and its charger has a new profile. */
    private void sell() {
        Timings menus = new Timings();
        Timings purchases = new Timings();
        for (int n = 0; n < CHARGERS_AT_SITE; n++) {
            for (Site office : offices) {
                Wallbox charger = office.chargers().get(n);
                String session = office.session(charger);
                JsonNode menu = menus.of(() -> office.menu(session));
                CompletableFuture<Void> profile = charger.nextProfile();
                long began = System.nanoTime();
                office.buy(session, menu, 8 + n * 7 % 32);
                profile.orTimeout(1, TimeUnit.MINUTES).join();
                purchases.add(Timings.secondsSince(began));
                Timings.pause(BETWEEN_DRIVERS);
            }
        }
        System.out.println("Menus: " + menus);
        System.out.println("Purchases: " + purchases);
    }

    private void flatOut() {
        long began = System.nanoTime();
        AtomicInteger sent = new AtomicInteger();
        CompletableFuture.allOf(IntStream.range(0, LANES)
                        .mapToObj(lane -> keepReporting(sent, began))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
        System.out.printf("Flat out: %.0f readings a second%n", sent.get() / Timings.secondsSince(began));
    }

    private CompletableFuture<Void> keepReporting(AtomicInteger sent, long began) {
        return Timings.secondsSince(began) > FLAT_OUT.toSeconds()
                ? CompletableFuture.completedFuture(null)
                : fleet.get(sent.getAndIncrement() % fleet.size())
                        .report()
                        .thenCompose(answer -> keepReporting(sent, began));
    }

    /** The offices' plans change by the minute, so only the other sites' profiles are counted. */
    private void restart() throws IOException {
        int before = profiles();
        server.stop();
        System.out.printf("Ready again in %.1f s%n", server.start());
        List<Wallbox> shuffled = new ArrayList<>(fleet);
        Collections.shuffle(shuffled, new Random(1));
        long began = System.nanoTime();
        CompletableFuture.allOf(shuffled.stream().map(Wallbox::reconnect).toArray(CompletableFuture<?>[]::new))
                .join();
        System.out.printf("All back, with a status and a reading confirmed, in %.0f s%n", Timings.secondsSince(began));
        try (Reporting reporting = new Reporting(fleet)) {
            Timings.pause(Duration.ofSeconds(70));
            System.out.printf(
                    "Profiles written again: %d; readings unconfirmed: %d; memory: %d MiB%n",
                    profiles() - before, reporting.unconfirmed.get(), server.peakMib());
        }
    }

    private int profiles() {
        return plain.stream()
                .flatMap(site -> site.chargers().stream())
                .mapToInt(Wallbox::profiles)
                .sum();
    }
}
