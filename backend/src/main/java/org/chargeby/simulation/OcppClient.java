package org.chargeby.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.chargeby.input.Json;
import org.jspecify.annotations.Nullable;

/** A charger's end of an OCPP-J WebSocket. */
public final class OcppClient implements AutoCloseable {
    /** Real time, for a server that has broken down. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final HttpClient HTTP = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .executor(Runnable::run)
            .build();

    /** One of the server's calls. It is {@code early} if this end has not yet had an answer. */
    public record Call(String id, String action, JsonNode payload, boolean early) {
        public String result(Object answer) {
            return Json.write(List.of(3, id, answer));
        }
    }

    /** Answers the server's calls, with the frames to send. With none the call is left to time out. */
    public interface Answers {
        List<String> to(Call call);

        /** Hears of a CALLRESULT that answers no call. */
        default void strayResult() {}
    }

    private final Answers answers;
    private final Map<String, CompletableFuture<JsonNode>> waiting = new ConcurrentHashMap<>();
    private final AtomicLong ids = new AtomicLong();
    private final CompletableFuture<WebSocket> opened = new CompletableFuture<>();
    /** A socket takes one message at a time. */
    private CompletableFuture<WebSocket> sending = opened;

    private volatile boolean answered;
    private volatile boolean closed;
    private volatile CompletableFuture<Boolean> pong = new CompletableFuture<>();

    private OcppClient(Answers answers) {
        this.answers = answers;
    }

    public static OcppClient connect(
            URI server, String chargerId, String password, Answers answers, Predicate<Quirk> quirks) {
        return dial(server, chargerId, password, answers, quirks).join();
    }

    /** As {@link #connect}, without waiting. */
    public static CompletableFuture<OcppClient> dial(
            URI server, String chargerId, String password, Answers answers, Predicate<Quirk> quirks) {
        OcppClient client = new OcppClient(answers);
        String path = (quirks.test(Quirk.EXTRA_PATH) ? "/ocpp/4/" : "/ocpp/")
                + URLEncoder.encode(chargerId, UTF_8).replace("+", "%20");
        ByteArrayOutputStream login = new ByteArrayOutputStream();
        login.writeBytes((chargerId + ":").getBytes(UTF_8));
        login.writeBytes(quirks.test(Quirk.RAW_KEY) ? HexFormat.of().parseHex(password) : password.getBytes(UTF_8));
        WebSocket.Builder socket = HTTP.newWebSocketBuilder()
                .connectTimeout(PATIENCE)
                .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.toByteArray()));
        if (quirks.test(Quirk.SEVERAL_SUBPROTOCOLS)) {
            socket.subprotocols("ocpp1.5", "ocpp1.6");
        } else if (!quirks.test(Quirk.NO_SUBPROTOCOL)) {
            socket.subprotocols("ocpp1.6");
        }
        return socket.buildAsync(URI.create("ws://" + server.getRawAuthority() + path), client.new Frames())
                .thenApply(open -> {
                    client.opened.complete(open);
                    return client;
                });
    }

    /** Completes with the confirmation's payload, and fails on an error. */
    public CompletableFuture<JsonNode> call(String action, Object payload) {
        String id = Long.toString(ids.incrementAndGet());
        return exchange(id, Json.write(List.of(2, id, action, payload))).thenApply(frame -> {
            if (frame.get(0).asInt() != 3) {
                throw new IllegalStateException(action + " was answered with " + frame);
            }
            return frame.get(2);
        });
    }

    /** Sends any text, and completes with the frame that answers to the given id. */
    public CompletableFuture<JsonNode> exchange(String id, String text) {
        CompletableFuture<JsonNode> answer = new CompletableFuture<>();
        waiting.put(id, answer);
        send(text);
        return answer.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    public synchronized void send(String text) {
        sending = sending.thenCompose(socket -> socket.sendText(text, true));
    }

    /** Waits for a pong, and says whether it came before the socket closed. */
    boolean ping() {
        CompletableFuture<Boolean> expected = new CompletableFuture<>();
        pong = expected;
        return !closed
                && opened.thenCompose(socket -> socket.sendPing(ByteBuffer.allocate(0)))
                        .thenCompose(socket -> expected)
                        .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                        .exceptionally(failure -> false)
                        .join();
    }

    @Override
    public void close() {
        opened.join().abort();
        abandon();
    }

    private void abandon() {
        closed = true;
        pong.complete(false);
        waiting.values()
                .forEach(answer -> answer.completeExceptionally(new IllegalStateException("The socket has closed")));
    }

    private void receive(JsonNode frame) {
        String id = frame.get(1).asText();
        if (frame.get(0).asInt() == 2) {
            answers.to(new Call(id, frame.get(2).asText(), frame.get(3), !answered))
                    .forEach(this::send);
        } else {
            answered = true;
            CompletableFuture<JsonNode> answer = waiting.remove(id);
            if (answer != null) {
                answer.complete(frame);
            } else if (frame.get(0).asInt() == 3) {
                answers.strayResult();
            }
        }
    }

    private final class Frames implements WebSocket.Listener {
        private final StringBuilder text = new StringBuilder();

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
            text.append(part);
            if (last) {
                JsonNode frame = Json.read(text.toString(), JsonNode.class);
                text.setLength(0);
                receive(frame);
            }
            socket.request(1);
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer message) {
            pong.complete(true);
            socket.request(1);
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
            abandon();
            return null;
        }

        @Override
        public void onError(WebSocket socket, Throwable error) {
            abandon();
        }
    }
}
