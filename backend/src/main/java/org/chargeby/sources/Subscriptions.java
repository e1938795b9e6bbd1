package org.chargeby.sources;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.RemovalCause;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.chargeby.supply.Readings;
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
    private static final int MOST_BYTES = 256 << 10;

    private record Received(Instant time, MqttMessage message) {}

    private record Subscription(MqttClient client, AtomicReference<Received> last) {}

    private final Clock clock;
    private final Cache<MeterSettings, Subscription> open;

    Subscriptions(Clock clock) {
        this.clock = clock;
        open = Caffeine.newBuilder()
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .expireAfterAccess(Readings.HOLDS)
                .executor(Runnable::run)
                .removalListener((@Nullable MeterSettings meter, @Nullable Subscription gone, RemovalCause cause) ->
                        end(requireNonNull(gone).client))
                .build();
    }

    Sample last(MeterSettings meter) {
        Subscription subscription = open.getIfPresent(meter);
        if (subscription == null || !subscription.client.isConnected()) {
            subscription = subscribe(meter);
            open.put(meter, subscription);
        }
        Received last = subscription.last.get();
        if (last == null || last.time.plus(meter.staleAfter()).isBefore(clock.instant())) {
            throw new Trouble("The broker is reached, but no new message has come on " + meter.topic());
        }
        if (last.message.getPayload().length > MOST_BYTES) {
            throw new Trouble("Its message is larger than %d KiB".formatted(MOST_BYTES >> 10));
        }
        return Sample.of(last.message.getPayload(), meter, last.time);
    }

    void closeUnused() {
        open.cleanUp();
    }

    @Override
    public void close() {
        open.invalidateAll();
    }

    private Subscription subscribe(MeterSettings meter) {
        MqttClient client = null;
        try {
            String server = (meter.url().getScheme().equals("mqtts") ? "ssl://" : "tcp://")
                    + meter.url().getAuthority();
            client = new MqttClient(
                    server, "chargeby" + UUID.randomUUID().toString().substring(24), new MemoryPersistence());
            client.setTimeToWait(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
            client.connect(options(meter));
            AtomicReference<Received> last = new AtomicReference<>();
            client.subscribe(meter.topic(), 0, (topic, message) -> {
                // The broker hands a new subscriber the last message, which may be days old.
                if (!message.isRetained()) {
                    last.set(new Received(clock.instant(), message));
                }
            });
            return new Subscription(client, last);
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

    private static MqttConnectOptions options(MeterSettings meter) {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setConnectionTimeout(PATIENCE_SECONDS);
        Optional.ofNullable(meter.username()).ifPresent(options::setUserName);
        Optional.ofNullable(meter.password()).map(String::toCharArray).ifPresent(options::setPassword);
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
