package org.chargeby.benchmarks.server;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A site and its chargers, set up through the API. */
record Site(Server server, String id, List<Wallbox> chargers) {
    private static final int MOST_READINGS = 40_000;

    /** One that can carry all its chargers at once, and sells at one price. */
    static Site plain(Server server, String id, int chargers) {
        return create(server, id, chargers, 12 * chargers, List.of(Map.of("from", "00:00", "price", 0.3)));
    }

    /**
     * One with 5 kW of grid and 2.5 kW of panels for each charger, three prices, and so many days of sun and of visits.
     */
    static Site office(Server server, String id, int chargers, int days) {
        Site site = create(
                server,
                id,
                chargers,
                5 * chargers,
                List.of(
                        Map.of("from", "00:00", "price", 0.22),
                        Map.of("from", "08:00", "price", 0.14),
                        Map.of("from", "16:00", "price", 0.4)));
        site.addSun(days);
        server.sql("""
                insert into visits (site_id, arrived_at, deadline, energy_wh, power_w)
                select '%s', arrival, arrival + (4 + n %% 7) * interval '1 hour', 4000 + (n * 977 + day * 131) %% 18000, 11040
                from generate_series(%d, 1, -1) as day, generate_series(1, %d) as n,
                    lateral (select date_trunc('day', now(), 'UTC') - day * interval '1 day' + (360 + (n * 37 + day * 11) %% 300) * interval '1 minute' as arrival) as t
                """.formatted(id, days, chargers * 6 / 5));
        return site;
    }

    void plugInAll() {
        all(Wallbox::plugIn);
    }

    /** The path of the newest session on a charger. */
    String session(Wallbox charger) {
        return "/sessions/"
                + server.api("GET", "/sessions?limit=1&charger=" + charger.id, null)
                        .at("/items/0/id");
    }

    JsonNode menu(String session) {
        return server.api("GET", session + "/menu?energyKwh=20", null);
    }

    /** Buys from a menu, so many quarter hours after its first deadline. */
    void buy(String session, JsonNode menu, int quarters) {
        server.api(
                "POST",
                session + "/bundle",
                Map.of(
                        "menuId",
                        menu.path("id"),
                        "deadline",
                        menu.path("options").path(quarters).path("deadline")));
    }

    private static Site create(Server server, String id, int chargers, int limitKw, List<?> prices) {
        server.api("PUT", "/tags/" + Wallbox.CARD, Map.of("name", "Van 1"));
        server.api(
                "PUT",
                "/sites/" + id,
                Map.of(
                        "name",
                        id,
                        "timeZone",
                        "UTC",
                        "currency",
                        "EUR",
                        "gridLimitKw",
                        limitKw,
                        "voltage",
                        230,
                        "gridPrices",
                        prices,
                        "exportPrice",
                        0.03,
                        "markup",
                        0.05,
                        "choosingSeconds",
                        0));
        List<Wallbox> boxes = IntStream.range(0, chargers)
                .mapToObj(n -> new Wallbox(id + "-" + n, server.address))
                .toList();
        for (Wallbox box : boxes) {
            server.api(
                    "PUT",
                    "/chargers/" + box.id,
                    Map.of(
                            "site",
                            id,
                            "password",
                            Wallbox.PASSWORD,
                            "dailyWrites",
                            1000,
                            "connectors",
                            List.of(Map.of("id", 1, "maxCurrentA", 16, "phases", 3))));
        }
        Site site = new Site(server, id, boxes);
        site.all(Wallbox::boot);
        // Nothing is sold while a charger may draw its full rating.
        while (boxes.stream().anyMatch(box -> box.profiles() == 0)) {
            Timings.pause(Duration.ofMillis(10));
        }
        return site;
    }

    private void all(Function<Wallbox, CompletableFuture<?>> step) {
        CompletableFuture.allOf(chargers.stream().map(step).toArray(CompletableFuture<?>[]::new))
                .join();
    }

    private void addSun(int days) {
        long present = Instant.now().getEpochSecond() / 900;
        List<Map<String, Object>> readings = LongStream.rangeClosed(present - days * 96L, present)
                .mapToObj(quarter -> {
                    double height = Math.max(0, -Math.cos(Math.PI * (quarter % 96) / 48));
                    double sky = new SplittableRandom(quarter / 96).nextDouble(0.3, 1)
                            * new SplittableRandom(quarter).nextDouble(0.7, 1);
                    return Map.<String, Object>of(
                            "time",
                            Instant.ofEpochSecond(quarter * 900),
                            "solarKw",
                            Math.round(25 * chargers.size() * height * sky) / 10.0);
                })
                .toList();
        for (int from = 0; from < readings.size(); from += MOST_READINGS) {
            server.api(
                    "POST",
                    "/sites/" + id + "/readings",
                    readings.subList(from, Math.min(readings.size(), from + MOST_READINGS)));
        }
    }
}
