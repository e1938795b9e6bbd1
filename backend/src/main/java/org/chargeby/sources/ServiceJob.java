package org.chargeby.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.chargeby.charging.Alert;
import org.chargeby.db.SourceRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;

/** What asking any outside service involves: its quota, backing off, and telling the operator of a lasting failure. */
abstract class ServiceJob<S extends Service> implements Job {
    private static final Duration FIRST_RETRY = Duration.ofMinutes(2);
    private static final int FAILURES_BEFORE_ALERT = 3;

    /** Reads the API's form, which is also the stored one. */
    abstract S read(JsonNode settings);

    abstract Finding fetch(S service, SourceRow source, SiteSettings site, Instant now);

    /** How long one round of this source's calls closes the quota. */
    Duration spacing(Tx tx, SourceRow source, S service) {
        return service.spacing();
    }

    final S of(SourceRow source) {
        return read(Json.read(source.settings, JsonNode.class));
    }

    @Override
    public final boolean claim(Tx tx, SourceRow source, Instant now) {
        S service = of(source);
        Optional<Instant> wait =
                tx.sources().waitForTurn(service.account().quota(), now, now.plus(spacing(tx, source, service)));
        source.dueAt = wait.orElse(now.plus(service.every()));
        return wait.isEmpty();
    }

    @Override
    public final Finding ask(SourceRow source, SiteSettings site, Instant now) {
        Finding finding;
        try {
            finding = fetch(of(source), source, site, now);
        } catch (IllegalArgumentException
                | DateTimeException
                | ArithmeticException
                | IndexOutOfBoundsException
                | java.util.NoSuchElementException e) {
            throw new Trouble("Its answer is not in the form that this service documents");
        }
        return (tx, locked, row, time) -> {
            row.goodAt = now;
            row.stale = false;
            finding.store(tx, locked, row, time);
            Alert.SERVICE_FAILING.withdraw(tx, locked.id, row.name);
        };
    }

    @Override
    public final Finding failed(Trouble trouble) {
        return (tx, site, source, now) -> {
            S service = of(source);
            trouble.retryAt()
                    .ifPresent(time -> tx.sources().closeQuota(service.account().quota(), time));
            Duration pause = FIRST_RETRY.multipliedBy(1L << Math.min(10, source.failures - 1));
            source.dueAt = now.plus(Collections.min(List.of(pause, service.every())));
            if (trouble.isUnserved()) {
                tx.sources()
                        .giveBackTurn(service.account().quota(), source.dueAt, now.plus(spacing(tx, source, service)));
            }
            source.stale = source.failures >= FAILURES_BEFORE_ALERT;
            if (source.stale) {
                Alert.SERVICE_FAILING.raise(
                        tx,
                        site.id,
                        source.name,
                        "The service for the %s keeps failing. %s. %s"
                                .formatted(
                                        source.name,
                                        trouble.getMessage(),
                                        source.goodAt == null
                                                ? "It has never answered."
                                                : "Its answer of " + source.goodAt + " stays in use."),
                        now);
            }
        };
    }
}
