package org.chargeby.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.Javalin;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.chargeby.input.Json;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;

/** What people were told, as a webhook hears it. It arrives in real time, so each event counts at its own timestamp. */
final class Announcements implements AutoCloseable {
    record Alert(Instant time, String kind, String message) {
        @Override
        public String toString() {
            return Journal.time(time) + " " + kind + " " + message;
        }
    }

    private final List<JsonNode> events = new CopyOnWriteArrayList<>();
    private final Javalin receiver = Javalin.create(config ->
                    config.routes.post("/events", request -> events.add(Json.read(request.body(), JsonNode.class))))
            .start("127.0.0.1", 0);
    private final TestSite site;
    private int markers;

    Announcements(TestSite site) {
        this.site = site;
        String url = "http://127.0.0.1:" + receiver.port() + "/events";
        site.api
                .put("/webhooks/day", Map.of("url", url, "allowPrivateAddress", true))
                .ok();
    }

    /**
     * Waits for all that has happened so far. Events come in order, so an unknown card that is shown now is the last.
     */
    void catchUp(Space reachable) {
        String marker = "MARKER" + ++markers;
        reachable.charger.client().call("Authorize", Map.of("idTag", marker)).join();
        Await.until(
                site,
                () -> assertThat(ofType("card.unknown_shown")
                                .map(event -> event.at("/data/idTag").asText()))
                        .contains(marker));
    }

    List<Instant> times(String type, Stay stay) {
        return ofType(type)
                .filter(event -> Records.belongsTo(event.at("/data/session"), stay))
                .map(Announcements::time)
                .toList();
    }

    /** The alerts that name a charger, and were raised between these times or at them. */
    List<Alert> alerts(Space space, Instant from, Instant to) {
        return ofType("alert.raised")
                .map(event -> new Alert(
                        time(event),
                        event.at("/data/kind").asText(),
                        event.at("/data/message").asText()))
                .filter(alert -> alert.message.contains(space.charger.id()))
                .filter(alert -> !alert.time.isBefore(from) && !alert.time.isAfter(to))
                .toList();
    }

    @Override
    public void close() {
        receiver.stop();
    }

    private Stream<JsonNode> ofType(String type) {
        return events.stream().filter(event -> event.get("type").asText().equals(type));
    }

    private static Instant time(JsonNode event) {
        return Instant.parse(event.get("timestamp").asText());
    }
}
