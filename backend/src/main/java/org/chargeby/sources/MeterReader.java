package org.chargeby.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Base64;

/** Asks one meter by its protocol. */
final class MeterReader {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Subscriptions subscriptions;

    MeterReader(Subscriptions subscriptions) {
        this.subscriptions = subscriptions;
    }

    /** Throws {@link Trouble} if it gives no value. */
    Sample read(MeterSettings meter, Instant now) {
        return switch (meter.protocol()) {
            case PUSH -> throw new Trouble("It pushes its readings, and cannot be asked");
            case HTTP -> Sample.of(fetch(meter), meter, now);
            case MQTT -> subscriptions.last(meter);
            case SUNSPEC -> new Sample(now, SunSpec.read(meter));
        };
    }

    private static byte[] fetch(MeterSettings meter) {
        String authorization = meter.username() != null
                ? "Basic "
                        + Base64.getEncoder()
                                .encodeToString((meter.username() + ":" + requireNonNullElse(meter.password(), ""))
                                        .getBytes(UTF_8))
                : meter.password() == null ? null : "Bearer " + meter.password();
        Web.Reply reply = Web.get(meter.url(), authorization, PATIENCE);
        if (reply.status != 200) {
            throw new Trouble("It answered with the status " + reply.status
                    + (reply.status == 401 ? ": check the password or token" : ""));
        }
        return reply.body;
    }
}
