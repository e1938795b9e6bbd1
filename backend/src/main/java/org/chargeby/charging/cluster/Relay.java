package org.chargeby.charging.cluster;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.chargeby.charging.rounds.NodeNews;
import org.chargeby.control.Links;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.input.Json;
import org.chargeby.ocpp.ChargerCommands;
import org.chargeby.ocpp.ChargerLink;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes an operator's command to the server that holds the charger's socket, and brings the answer back. */
public final class Relay {
    private static final Logger LOG = LoggerFactory.getLogger(Relay.class);

    /** The call's own timeout, and that of one before it. */
    private static final Duration PATIENCE = Duration.ofSeconds(65);

    /** A command that has waited longer was for a server that was frozen, and nobody expects it now. */
    private static final Duration FRESH = Duration.ofSeconds(10);

    /** A command with its {@code arguments}, or if {@code command} is null, the answer to one. */
    record Letter(
            UUID exchange,
            int from,
            Instant sentAt,
            String chargerId,
            @Nullable String command,
            JsonNode arguments) {}

    private record Waiting(CompletableFuture<JsonNode> answer, Instant until) {}

    private final Database database;
    private final Clock clock;
    private final Links links;
    private final Executor executor;
    private final Map<UUID, Waiting> waiting = new ConcurrentHashMap<>();

    public Relay(Database database, Clock clock, Links links, Executor executor) {
        this.database = database;
        this.clock = clock;
        this.links = links;
        this.executor = executor;
    }

    /** The charger's socket, on whichever server it is. */
    public Optional<ChargerCommands> to(ChargerRow charger) {
        return links.isElsewhere(charger)
                ? Optional.of(new RelayedCommands(
                        (command, arguments) -> ask(requireNonNull(charger.node), charger.id, command, arguments)))
                : links.find(charger.id).map(link -> link);
    }

    void collect(UUID id) {
        later(() -> database.get(tx -> tx.nodes().take(id))
                .map(text -> Json.read(text, Letter.class))
                .ifPresent(this::open));
    }

    void dropIfMoved(String chargerId) {
        later(() -> database.get(tx -> tx.find(ChargerRow.class, chargerId))
                .filter(links::isElsewhere)
                .flatMap(charger -> links.find(chargerId))
                .ifPresent(ChargerLink::close));
    }

    public void tick() {
        waiting.values()
                .removeIf(
                        each -> each.until.isBefore(clock.instant()) && each.answer.complete(RelayedCommands.SILENCE));
    }

    private CompletableFuture<JsonNode> ask(int node, String chargerId, String command, JsonNode arguments) {
        UUID exchange = UUID.randomUUID();
        CompletableFuture<JsonNode> answer = new CompletableFuture<>();
        waiting.put(exchange, new Waiting(answer, clock.instant().plus(PATIENCE)));
        later(() -> post(node, new Letter(exchange, links.node(), clock.instant(), chargerId, command, arguments)));
        return answer;
    }

    private void open(Letter letter) {
        if (letter.command == null) {
            Optional.ofNullable(waiting.remove(letter.exchange))
                    .ifPresent(each -> each.answer.complete(letter.arguments));
            return;
        }
        String command = letter.command;
        var unused = links.find(letter.chargerId)
                .filter(link -> letter.sentAt.plus(FRESH).isAfter(clock.instant()))
                .map(link -> RelayedCommands.carryOut(link, command, letter.arguments))
                .orElse(CompletableFuture.completedFuture(RelayedCommands.SILENCE))
                .thenAccept(answer -> later(() -> post(
                        letter.from,
                        new Letter(letter.exchange, links.node(), clock.instant(), letter.chargerId, null, answer))));
    }

    private void post(int node, Letter letter) {
        UUID id = UUID.randomUUID();
        database.run(tx -> {
            tx.nodes().leave(id, Json.write(letter), clock.instant());
            tx.nodes().announce(NodeNews.mail(node, id));
        });
    }

    private void later(Runnable work) {
        var unused = CompletableFuture.runAsync(work, executor).exceptionally(failure -> {
            LOG.warn("A message between servers was lost: {}", failure.toString());
            return null;
        });
    }
}
