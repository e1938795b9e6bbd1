package org.chargeby.sources;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SourceRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;

/** Reads grid operators' signals. A signal's data is whether it was on when it was last heard. */
final class SignalJob extends DeviceJob {
    /** For the retained message of a new subscription. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final Subscriptions subscriptions;
    private final SignalLimits limits;

    SignalJob(Subscriptions subscriptions, SignalLimits limits) {
        this.subscriptions = subscriptions;
        this.limits = limits;
    }

    @Override
    public Finding ask(SourceRow source, SiteSettings settings, Instant asked) {
        SignalSettings signal = SignalSettings.of(source);
        Message message = listen(signal, asked, PATIENCE);
        boolean on = signal.isOnIn(message);
        return (tx, site, row, now) -> {
            row.data = Json.write(on);
            row.goodAt = signal.repeats() ? message.received() : asked;
            row.stale = false;
            settle(tx, site, row, now);
        };
    }

    @Override
    public Finding failed(Trouble trouble) {
        return (tx, site, row, now) -> {
            // A clock that was set back must not put the silence off.
            Duration silence = Duration.between(requireNonNullElse(row.goodAt, row.setAt), now)
                    .abs();
            row.stale |= silence.compareTo(SignalSettings.of(row).staleAfter()) > 0;
            settle(tx, site, row, now);
        };
    }

    /** Over MQTT a state is retained, and stands for as long as the broker is reached. */
    Message listen(SignalSettings signal, Instant now, Duration patience) {
        return switch (signal.device().protocol()) {
            case MQTT ->
                subscriptions.last(
                        signal.device(),
                        last -> !signal.repeats()
                                || !last.time().plus(signal.staleAfter()).isBefore(now),
                        patience);
            case MODBUS -> Registers.read(signal.device(), List.of(signal.place()), now);
            default -> HttpDevice.ask(signal.device(), now);
        };
    }

    private void settle(Tx tx, SiteRow site, SourceRow row, Instant now) {
        row.dueAt = now.plus(SignalSettings.of(row).every());
        limits.follow(tx, site, row, now);
    }
}
