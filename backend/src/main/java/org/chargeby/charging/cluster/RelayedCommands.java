package org.chargeby.charging.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.chargeby.input.Json;
import org.chargeby.ocpp.ChargerCommands;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.chargeby.ocpp.ChargerLink.Configuration;
import org.chargeby.ocpp.Order;
import org.chargeby.ocpp.Profile;
import org.jspecify.annotations.Nullable;

/** Both ends of a command that goes by way of another server. Every answer travels as a {@link Configuration}. */
record RelayedCommands(BiFunction<String, JsonNode, CompletableFuture<JsonNode>> post) implements ChargerCommands {
    static final JsonNode SILENCE = tree(new Configuration(Answer.NONE, List.of()));

    @Override
    public CompletableFuture<Configuration> configuration(List<String> keys) {
        return post.apply("configuration", tree(keys)).thenApply(answer -> value(answer, Configuration.class));
    }

    @Override
    public CompletableFuture<Answer> configure(String key, String value) {
        return ask("configure", key, value);
    }

    @Override
    public CompletableFuture<Answer> setKey(String hex) {
        return ask("setKey", hex);
    }

    @Override
    public CompletableFuture<Answer> start(int connector, String idTag, @Nullable Profile profile) {
        return ask("start", connector, idTag, profile);
    }

    @Override
    public CompletableFuture<Answer> stop(int transactionId) {
        return ask("stop", transactionId);
    }

    @Override
    public CompletableFuture<Answer> send(Order order) {
        return ask("send", order.getClass().getSimpleName(), order);
    }

    @Override
    public void close() {
        var unused = ask("close");
    }

    static CompletableFuture<JsonNode> carryOut(ChargerCommands link, String command, JsonNode arguments) {
        JsonNode first = arguments.path(0);
        JsonNode second = arguments.path(1);
        if (command.equals("configuration")) {
            return link.configuration(List.of(value(arguments, String[].class))).thenApply(RelayedCommands::tree);
        }
        if (command.equals("close")) {
            link.close();
        }
        CompletableFuture<Answer> answer = switch (command) {
            case "configure" -> link.configure(first.asText(), second.asText());
            case "setKey" -> link.setKey(first.asText());
            case "start" ->
                link.start(
                        first.asInt(),
                        second.asText(),
                        arguments.hasNonNull(2) ? value(arguments.get(2), Profile.class) : null);
            case "stop" -> link.stop(first.asInt());
            case "send" -> link.send(order(first.asText(), second));
            default -> CompletableFuture.completedFuture(Answer.NONE);
        };
        return answer.thenApply(given -> tree(new Configuration(given, List.of())));
    }

    private CompletableFuture<Answer> ask(String command, @Nullable Object... arguments) {
        return post.apply(command, tree(arguments))
                .thenApply(answer -> value(answer, Configuration.class).answer());
    }

    private static Order order(String name, JsonNode fields) {
        return (Order) value(
                fields,
                Arrays.stream(Order.class.getPermittedSubclasses())
                        .filter(type -> type.getSimpleName().equals(name))
                        .findFirst()
                        .orElseThrow());
    }

    private static JsonNode tree(Object value) {
        return Json.read(Json.write(value), JsonNode.class);
    }

    private static <T> T value(JsonNode tree, Class<T> type) {
        return Json.readKnown(Json.write(tree), type);
    }
}
