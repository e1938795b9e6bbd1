package org.chargeby.sources;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;

/** Asks one meter by its protocol. */
final class MeterReader {
    private final Subscriptions subscriptions;

    MeterReader(Subscriptions subscriptions) {
        this.subscriptions = subscriptions;
    }

    /** Throws {@link Trouble} if it gives no value. */
    Sample read(MeterSettings meter, Instant now) {
        return Sample.of(ask(meter, now, Duration.ZERO), meter);
    }

    /** {@code patience} is the real time to wait for a meter that cannot be asked, but publishes. */
    Message ask(MeterSettings meter, Instant now, Duration patience) {
        return switch (meter.protocol()) {
            case PUSH -> throw new Trouble("It pushes its readings, and cannot be asked");
            case HTTP -> HttpDevice.ask(meter.device(), now);
            case MQTT -> published(meter, now, patience);
            case SUNSPEC -> SunSpec.read(meter, now);
            case MODBUS ->
                Registers.read(
                        meter.device(),
                        Stream.concat(Stream.of(meter.total()), meter.phases().stream())
                                .filter(sum -> !sum.isEmpty())
                                .toList(),
                        now);
        };
    }

    /** The broker hands a new subscriber the retained message, which may be days old. */
    private Message published(MeterSettings meter, Instant now, Duration patience) {
        return subscriptions.last(
                meter.device(),
                last -> !last.retained()
                        && !last.time().plus(meter.staleAfter()).isBefore(now),
                patience);
    }
}
