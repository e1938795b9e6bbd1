package org.chargeby.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.input.Json;

/** An independent charger: ocpp-rpc, in a process of its own. */
public final class StrictCharger implements AutoCloseable {
    private final Process process;
    private final PrintWriter in;
    private final BlockingQueue<JsonNode> results = new LinkedBlockingQueue<>();
    private final List<JsonNode> heard = new CopyOnWriteArrayList<>();
    private final Set<String> called = new HashSet<>();

    public StrictCharger(URI server, String id, String password) throws IOException {
        process = new ProcessBuilder(
                        "node",
                        "src/test/js/strict-charger.js",
                        "ws://" + server.getAuthority() + "/ocpp",
                        id,
                        password)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        in = new PrintWriter(process.outputWriter(UTF_8), true);
        new Thread(() -> process.inputReader(UTF_8)
                        .lines()
                        .map(line -> Json.read(line, JsonNode.class))
                        .forEach(message ->
                                (message.has("result") || message.has("error") ? results : heard).add(message)))
                .start();
    }

    public JsonNode call(String action, String payload) {
        called.add(action);
        return exchange("call", action, payload);
    }

    /** Sets what it answers to an action from now on, in place of Accepted. */
    public void answer(String action, String payload) {
        exchange("answer", action, payload);
    }

    /** The payloads of the server's calls of that action so far. */
    public List<JsonNode> received(String action) {
        return heard.stream()
                .filter(message -> message.path("received").asText().equals(action))
                .map(message -> message.get("payload"))
                .toList();
    }

    /** The last of them, once there is one. */
    public JsonNode last(String action) {
        List<JsonNode> calls =
                await().atMost(Duration.ofSeconds(60)).until(() -> received(action), found -> !found.isEmpty());
        return calls.get(calls.size() - 1);
    }

    /** Every action that has passed, in either direction. */
    public Set<String> actions() {
        return Stream.concat(
                        called.stream(),
                        heard.stream().map(message -> message.path("received").asText()))
                .collect(Collectors.toSet());
    }

    @Override
    public void close() {
        in.close();
        process.onExit().orTimeout(60, TimeUnit.SECONDS).join();
        assertThat(heard).as("frames that break the schemas").noneMatch(message -> message.has("invalid"));
    }

    private JsonNode exchange(String kind, String action, String payload) {
        in.println(Json.write(Map.of(kind, action, "payload", Json.read(payload, JsonNode.class))));
        JsonNode reply = await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(60))
                .until(results::poll, Objects::nonNull);
        assertThat(reply.has("result")).as("%s: %s", action, reply).isTrue();
        return reply.get("result");
    }
}
