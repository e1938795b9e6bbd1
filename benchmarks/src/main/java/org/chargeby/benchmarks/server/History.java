package org.chargeby.benchmarks.server;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.db.Database;

/**
 * The same full site of 50 connectors on two servers, one with a year's history and one with ten. They are asked by
 * turns.
 */
public final class History {
    private static final int CHARGERS = 50;
    private static final int STAYS_A_DAY = 60;
    private static final int DAYS_OF_SAMPLES = 84;
    private static final int WARM_UP = 150;
    private static final int ROUNDS = 150;

    /** Copies the one real stay, which has the id 1, with its bundle and its bill. */
    private static final String COPIES = """
            create temporary table stays as
                select 1 + row_number() over (order by day desc, n) as id, n %% 50 as bay,
                    date_trunc('hour', now()) - day * interval '1 day' + n * interval '5 minutes' as start
                from generate_series(1, %d) as day, generate_series(1, %d) as n;
            insert into sessions select copy.* from stays, sessions real, jsonb_populate_record(real, jsonb_build_object(
                'id', stays.id, 'transaction_id', stays.id + 1000, 'charger_id', 'office-' || bay, 'reported_start', start,
                'started_at', start, 'stopped_at', start + interval '8 hours')) copy order by stays.id;
            insert into meters select copy.* from stays, meters real, jsonb_populate_record(real, jsonb_build_object('session_id', stays.id)) copy;
            insert into menus select copy.* from stays, menus real, jsonb_populate_record(real, jsonb_build_object(
                'id', md5(stays.id::text), 'session_id', stays.id)) copy;
            insert into bundle_lines select copy.* from stays, bundle_lines real, jsonb_populate_record(real, jsonb_build_object(
                'id', stays.id, 'session_id', stays.id, 'menu_id', md5(stays.id::text))) copy;
            insert into ledger select copy.* from stays, ledger real, jsonb_populate_record(real, jsonb_build_object(
                'id', stays.id, 'session_id', stays.id, 'booked_at', start + interval '8 hours')) copy order by stays.id;
            insert into samples select id, start + n * interval '1 minute', n, n, 60 from stays, generate_series(1, 480) as n
                where start > now() - interval '%d days';
            select setval(pg_get_serial_sequence(name, 'id'), (select max(id) from stays)) from unnest(array['sessions', 'bundle_lines', 'ledger']) as name
            """;

    private final Site site;
    private final Map<String, Timings> timings = new LinkedHashMap<>();

    private History(Server server, int years) throws IOException {
        server.start();
        site = Site.office(server, "office", CHARGERS, 365 * years);
        billOneStay();
        try (Database database = Database.open(server.databaseUrl())) {
            for (int days = 0; days <= DAYS_OF_SAMPLES; days += 7) {
                Instant then = Instant.now().minus(Duration.ofDays(days));
                database.run(tx -> tx.sampleWeeks().turn(then, Instant.EPOCH));
            }
        }
        server.sql(COPIES.formatted(365 * years, STAYS_A_DAY, DAYS_OF_SAMPLES));
        server.sql("vacuum analyze");
        long stays = server.sql("select count(*) from sessions");
        long bytes = Stream.of("sessions", "meters", "menus", "bundle_lines", "ledger", "visits")
                .mapToLong(server::size)
                .sum();
        System.out.printf(
                "%d stays of %d bytes each, and %d samples%n",
                stays, bytes / stays, server.sql("select count(*) from samples"));
    }

    public static void main(String[] arguments) throws IOException {
        try (Server one = new Server();
                Server ten = new Server()) {
            List<History> both = List.of(new History(one, 1), new History(ten, 10));
            both.forEach(history -> history.site.plugInAll());
            try (Reporting reporting = new Reporting(both.stream()
                    .flatMap(history -> history.site.chargers().stream())
                    .toList())) {
                both.forEach(History::sellToAll);
                IntStream.range(0, WARM_UP).forEach(n -> both.forEach(history -> history.ask(n)));
                both.forEach(history -> history.timings.clear());
                IntStream.range(0, ROUNDS).forEach(n -> both.forEach(history -> history.ask(n)));
                System.out.println("Readings: " + reporting.waits);
            }
            System.out.printf("%-16s %9s %9s (median ms)%n", "", "1 year", "10 years");
            both.get(0)
                    .timings
                    .forEach((name, first) -> System.out.printf(
                            "%-16s %9.1f %9.1f%n",
                            name,
                            first.percentile(50),
                            both.get(1).timings(name).percentile(50)));
        }
    }

    /** What the pages ask for, by name. */
    static Map<String, String> pages(String site) {
        String month = YearMonth.now(ZoneOffset.UTC).minusMonths(1).toString();
        return new TreeMap<>(Map.of(
                "driver's page", "/c/" + site + "-0/1",
                "live site", "/api/v1/sites/" + site + "/live",
                "power chart", "/api/v1/sites/" + site + "/power",
                "sessions", "/api/v1/sessions?site=" + site,
                "monthly reports", "/api/v1/sites/" + site + "/reports",
                "statement", "/api/v1/sites/" + site + "/statements/" + month));
    }

    private void billOneStay() {
        Wallbox charger = site.chargers().get(0);
        charger.plugIn().join();
        String session = site.session(charger);
        site.buy(session, site.menu(session), 24);
        charger.unplug().join();
        while (site.server().sql("select count(*) from ledger") == 0) {
            Timings.pause(Duration.ofMillis(100));
        }
    }

    private void sellToAll() {
        for (int n = 1; n < CHARGERS; n++) {
            String session = site.session(site.chargers().get(n));
            site.buy(session, site.menu(session), 8 + n * 7 % 32);
        }
    }

    private void ask(int round) {
        Server server = site.server();
        pages(site.id()).forEach((name, path) -> timings(name).of(() -> server.get(path)));
        String session = site.session(site.chargers().get(round % CHARGERS));
        timings("menu").of(() -> site.menu(session));

        // Carrying on has the site planned, which the server times itself.
        double rounds = server.metric("chargeby_rounds_seconds_count");
        double seconds = server.metric("chargeby_rounds_seconds_sum");
        server.api("POST", site.session(site.chargers().get(0)) + "/carry-on", null);
        while (server.metric("chargeby_rounds_seconds_count") == rounds) {
            Timings.pause(Duration.ofMillis(50));
        }
        timings("planning").add(server.metric("chargeby_rounds_seconds_sum") - seconds);
    }

    private Timings timings(String name) {
        return timings.computeIfAbsent(name, key -> new Timings());
    }
}
