package org.chargeby.simulation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A simulated charger's line to the server, and the messages that wait for it. */
final class Uplink {
    /** A message is worded only when it is sent, for its transaction's id may not be known before. */
    interface Message extends Supplier<CompletableFuture<?>> {}

    static final CompletableFuture<?> NOTHING = CompletableFuture.completedFuture(null);

    private final String chargerId;
    private final Firmware firmware;
    private final Map<Transaction, List<Message>> backlog = new LinkedHashMap<>();
    private @Nullable OcppClient client;
    private @Nullable URI server;
    private boolean mute;

    Uplink(String chargerId, Firmware firmware) {
        this.chargerId = chargerId;
        this.firmware = firmware;
    }

    boolean isOnline() {
        return client != null;
    }

    boolean isMute() {
        return mute;
    }

    boolean canCall() {
        return client != null && !mute;
    }

    OcppClient client() {
        return requireNonNull(client, "The charger is offline");
    }

    /** Opens a new socket, and closes the old one only after the greeting. */
    void dial(URI address, Runnable greeting) {
        OcppClient old = client;
        client = OcppClient.connect(address, chargerId, SimulatedCharger.PASSWORD, firmware, firmware::has);
        server = address;
        greeting.run();
        Optional.ofNullable(old).ifPresent(OcppClient::close);
    }

    void hangUp() {
        Optional.ofNullable(client).ifPresent(OcppClient::close);
        client = null;
    }

    void setMute(boolean muted) {
        mute = muted;
        firmware.takeStrayResult();
    }

    /**
     * Ends a mute spell if a stray result has come, and says whether it has. The pong comes after all that the server
     * has sent so far, and a server that has hung up is dialled again.
     */
    boolean listenWhileMute() {
        if (!mute || client == null) {
            return false;
        }
        if (!client.ping()) {
            dial(requireNonNull(server), () -> {});
        }
        mute = !firmware.takeStrayResult();
        return !mute;
    }

    CompletableFuture<JsonNode> call(String action, ObjectNode payload) {
        return client().call(action, payload);
    }

    /** Sends what is of no use later, if it can. */
    CompletableFuture<?> sendOrDrop(String action, ObjectNode payload) {
        return canCall() ? call(action, payload) : NOTHING;
    }

    CompletableFuture<?> sendOrQueue(Transaction transaction, Message message) {
        if (canCall()) {
            return message.get();
        }
        backlog.computeIfAbsent(transaction, first -> new ArrayList<>()).add(message);
        return NOTHING;
    }

    void sendBacklog() {
        List<List<Message>> queues = new ArrayList<>(backlog.values());
        backlog.clear();
        if (firmware.has(Quirk.REPLAYS_OUT_OF_ORDER)) {
            Collections.reverse(queues);
        }
        queues.forEach(queue -> queue.forEach(message -> message.get().join()));
    }
}
