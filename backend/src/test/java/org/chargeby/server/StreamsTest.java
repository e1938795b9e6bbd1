package org.chargeby.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.chargeby.api.Api;
import org.chargeby.db.Database;
import org.chargeby.simulation.Fault;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Pages listen to a second server, which shares nothing with the first but PostgreSQL. */
class StreamsTest {
    private static final String ENDED = "the stream has ended";

    private final TestSite site = new TestSite();
    private final Database database = Database.open(site.databaseUrl);
    private final Backend other = Backend.start(
            database, site.clock, new Backend.Settings("127.0.0.1", 0, TestSite.TOKEN, null), Backend.Extension.NONE);

    @AfterEach
    void close() {
        other.close();
        database.close();
        site.close();
    }

    @Test
    void aChangeOnOneServerReachesOnlyThePagesThatShowItOnTheOther() throws Exception {
        site.api.put("/sites/other", TestSite.settings("{}")).ok();
        String token = site.api
                .post("/tokens", Map.of("label", "south", "role", "VIEWER", "sites", List.of("other")))
                .ok()
                .get("token")
                .asText();
        SimulatedCharger charger = site.charger("bay-1");
        site.plugIn(charger);
        BlockingQueue<String> phone = listen("/chargers/bay-1/connectors/1/changes", "");
        BlockingQueue<String> operator = listen("/sites/depot/changes", TestSite.TOKEN);
        awaitQuiet(phone);
        operator.clear();
        BlockingQueue<String> neighbour = listen("/me/changes", token);

        charger.client()
                .call(
                        "MeterValues",
                        Map.of(
                                "connectorId",
                                1,
                                "transactionId",
                                site.newest(charger).transactionId(),
                                "meterValue",
                                List.of(Map.of(
                                        "timestamp",
                                        site.park.now(),
                                        "sampledValue",
                                        List.of(Map.of("value", "" + charger.registerWh()))))))
                .join();
        assertThat(next(phone)).isEqualTo("changed");

        charger.fault(new Fault(1, "GroundFailure", "", ""));
        assertThat(next(operator)).isEqualTo("changed");
        assertThat(next(phone)).isEqualTo("changed");
        assertThat(neighbour).doesNotContain("changed");

        site.api.put("/sites/other", TestSite.settings("{\"markup\": 0.1}")).ok();
        assertThat(next(neighbour)).isEqualTo("changed");
    }

    @Test
    void aPageFollowsTheClockAndDoesNotHoldUpAStop() throws Exception {
        site.api.get("/sites/depot/changes").refused(400);
        BlockingQueue<String> page = listen("/sites/depot/changes", TestSite.TOKEN);
        site.clock.set(TestSite.START.plusSeconds(30));
        assertThat(next(page)).isEqualTo("changed");

        long before = System.nanoTime();
        other.close();
        assertThat(Duration.ofNanos(System.nanoTime() - before))
                .as("less than the grace for requests in hand")
                .isLessThan(Duration.ofSeconds(5));
        Awaitility.await().until(() -> page.contains(ENDED));
    }

    /** Waits until nothing has come for longer than any change is held back. */
    private static void awaitQuiet(BlockingQueue<String> events) {
        Awaitility.await().during(Duration.ofMillis(2500)).until(() -> events.poll() == null);
    }

    /** The names of the events after the first, which comes at once. */
    private BlockingQueue<String> listen(String route, String token) throws InterruptedException {
        BlockingQueue<String> events = new LinkedBlockingQueue<>();
        HttpRequest request = HttpRequest.newBuilder(other.address().resolve(Api.ROOT + route))
                .header("Accept", "text/event-stream")
                .header("Accept-Encoding", "gzip")
                .header("Authorization", "Bearer " + token)
                .build();
        HttpResponse<Stream<String>> response = HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .sendAsync(request, HttpResponse.BodyHandlers.ofLines())
                .join();
        assertThat(response.headers().firstValue("X-Accel-Buffering")).contains("no");
        new Thread(() -> {
                    response.body()
                            .filter(line -> line.startsWith("event: "))
                            .forEach(line -> events.add(line.substring("event: ".length())));
                    events.add(ENDED);
                })
                .start();
        assertThat(next(events)).isEqualTo("changed");
        return events;
    }

    private static String next(BlockingQueue<String> events) throws InterruptedException {
        String event = events.poll(30, TimeUnit.SECONDS);
        return "alive".equals(event) ? events.poll(10, TimeUnit.SECONDS) : event;
    }
}
