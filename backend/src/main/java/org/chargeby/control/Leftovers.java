package org.chargeby.control;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.chargeby.control.Writes.Outcome;
import org.chargeby.db.ProfileRow;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.chargeby.ocpp.ConnectorStatus;

/**
 * Makes sure that the profile of a transaction whose stop never came is gone. It is cleared only after a wait, in which
 * readings would show that the transaction goes on and still needs it.
 */
public final class Leftovers {
    private static final Duration WAIT = Duration.ofSeconds(150);

    /** A charger that will not clear it is believed once it has shown a free connector for this long. */
    private static final Duration FREE_FOR = Duration.ofMinutes(15);

    private static final Duration BETWEEN_QUESTIONS = Duration.ofMinutes(1);

    private Leftovers() {}

    /**
     * Whether to ask the charger now if the transaction still runs. Its answer brings a round, which must not ask
     * again.
     */
    public static boolean takeTurnToAsk(Port port) {
        ProfileRow idle = port.idle();
        boolean due = dueAt(port).isPresent()
                && (idle.leftoverAskedAt == null
                        || !idle.leftoverAskedAt.plus(BETWEEN_QUESTIONS).isAfter(port.now()));
        if (due) {
            idle.leftoverAskedAt = port.now();
        }
        return due;
    }

    /** When it is to be cleared, if there is one. */
    static Optional<Instant> dueAt(Port port) {
        ProfileRow idle = port.idle();
        if (idle.leftover == null || port.running().isPresent() || !port.charger().online) {
            return Optional.empty();
        }
        Instant since = requireNonNullElse(idle.leftoverSince, Instant.EPOCH);
        return Optional.of(
                Collections.max(List.of(since, port.health().linkSince())).plus(WAIT));
    }

    static Function<ChargerLink, CompletableFuture<Outcome>> clear(Port port) {
        int number = port.connector().number;
        Instant since = port.idle().leftoverSince;
        return link -> link.clearTransactionProfile(number)
                .thenApply(answer -> later -> later.port(link.chargerId(), number)
                        // Another session may have left its own meanwhile.
                        .filter(found -> Objects.equals(found.idle().leftoverSince, since))
                        .filter(found -> record(found, answer, later.now()))
                        .isPresent());
    }

    private static boolean record(Port port, Answer answer, Instant now) {
        Schedules idle = new Schedules(port.idle());
        Health health = port.health();
        boolean gone = answer.isAccepted()
                || (answer.kind() == Answer.Kind.REFUSED
                        && health.shows(ConnectorStatus.AVAILABLE)
                        && health.statusSince().plus(FREE_FOR).isBefore(now));
        if (gone) {
            idle.dropLeftover();
        } else {
            idle.leftover().ifPresent(amps -> idle.setLeftover(amps, now));
        }
        return gone;
    }
}
