package org.chargeby.sources;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.RemovalCause;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.chargeby.supply.Readings;
import org.chargeby.threads.Threads;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.MqttSecurityException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This server's MQTT subscriptions. Each keeps only its last message, so a meter may publish as often as it likes. One
 * that is no longer asked for is closed.
 */
final class Subscriptions implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Subscriptions.class);
    private static final int PATIENCE_SECONDS = 5;
    /** A broker that vanishes is missed within twice this time. */
    private static final int PING_SECONDS = 15;

    private static final int MOST_BYTES = 256 << 10;

    /** @param retained whether the broker had kept it from before the subscription */
    record Received(Instant time, boolean retained) {}

    /** Keeps a client's last message, and wakes those who wait for one. */
    private final class Subscription implements MqttCallback {
        private final MqttClient client;
        private @Nullable Received received;
        private byte[] payload = new byte[0];

        Subscription(MqttClient client) {
            this.client = client;
        }

        @Override
        public synchronized void messageArrived(String topic, MqttMessage message) {
            received = new Received(clock.instant(), message.isRetained());
            payload = message.getPayload();
            notifyAll();
        }

        @Override
        public void connectionLost(Throwable cause) {
            LOG.debug("An MQTT connection was lost, and is made again when it is next needed", cause);
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken nothingIsPublished) {}

        synchronized Message last(String topic, Predicate<Received> counts, Duration patience) {
            String none = "The broker is reached, but no new message has come on " + topic;
            try {
                Threads.await(this, patience, () -> received != null && counts.test(received));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            if (received == null) {
                throw new Trouble(none);
            }
            if (payload.length > MOST_BYTES) {
                throw new Trouble("Its message is larger than %d KiB".formatted(MOST_BYTES >> 10));
            }
            Message message = Message.of(payload, received.time);
            return counts.test(received) ? message : message.withFault(none);
        }
    }

    private final Clock clock;
    private final Cache<Device, Subscription> open;

    Subscriptions(Clock clock) {
        this.clock = clock;
        open = Caffeine.newBuilder()
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .expireAfterAccess(Readings.HOLDS)
                .executor(Runnable::run)
                .removalListener((@Nullable Device device, @Nullable Subscription gone, RemovalCause cause) ->
                        end(requireNonNull(gone).client))
                .build();
    }

    /** Waits that much real time for a message that counts. If the last one still does not, it has a fault. */
    Message last(Device device, Predicate<Received> counts, Duration patience) {
        Subscription subscription = open.getIfPresent(device);
        if (subscription == null || !subscription.client.isConnected()) {
            // Connecting takes too long for the cache's lock. Of two that meters of one topic make at once, one is
            // kept.
            Subscription made = subscribe(device);
            subscription = requireNonNull(
                    open.asMap().merge(device, made, (old, next) -> old.client.isConnected() ? old : next));
            if (!subscription.equals(made)) {
                end(made.client);
            }
        }
        return subscription.last(device.topic(), counts, patience);
    }

    void closeUnused() {
        open.cleanUp();
    }

    @Override
    public void close() {
        open.invalidateAll();
    }

    private Subscription subscribe(Device device) {
        MqttClient client = null;
        try {
            String server = (device.url().getScheme().equals("mqtts") ? "ssl://" : "tcp://")
                    + device.url().getAuthority();
            client = new MqttClient(
                    server, "chargeby" + UUID.randomUUID().toString().substring(24), new MemoryPersistence());
            client.setTimeToWait(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
            // The retained message comes at once, so its listener must be there first.
            Subscription subscription = new Subscription(client);
            client.setCallback(subscription);
            client.connect(options(device));
            client.subscribe(device.topic(), 0);
            return subscription;
        } catch (MqttException e) {
            if (client != null) {
                end(client);
            }
            throw new Trouble(
                    e instanceof MqttSecurityException
                            ? "The broker refuses the user name or the password"
                            : Web.why(e));
        }
    }

    private static MqttConnectOptions options(Device device) {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setKeepAliveInterval(PING_SECONDS);
        options.setConnectionTimeout(PATIENCE_SECONDS);
        Optional.ofNullable(device.username()).ifPresent(options::setUserName);
        Optional.ofNullable(device.password()).map(String::toCharArray).ifPresent(options::setPassword);
        return options;
    }

    private static void end(MqttClient client) {
        try {
            client.disconnectForcibly(1, 1, client.isConnected());
            client.close(true);
        } catch (MqttException e) {
            LOG.debug("An MQTT connection did not close cleanly", e);
        }
    }
}
