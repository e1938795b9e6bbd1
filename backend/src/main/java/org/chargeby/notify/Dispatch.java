package org.chargeby.notify;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chargeby.billing.Backlog;
import org.chargeby.billing.Ledger;
import org.chargeby.charging.Defaults;
import org.chargeby.charging.Event;
import org.chargeby.charging.Views;
import org.chargeby.db.BacklogQueries;
import org.chargeby.db.Change;
import org.chargeby.db.Database;
import org.chargeby.db.DeliveryRow;
import org.chargeby.db.EventRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.db.WebhookRow;
import org.chargeby.input.Json;
import org.chargeby.setup.OfficeAlert;
import org.jspecify.annotations.Nullable;

/** Takes each event from the outbox, exactly once, and queues a delivery for whoever is to be told. */
public final class Dispatch {
    /** The events as webhooks name them. */
    static final List<String> TYPES = Stream.concat(
                    Stream.of(Event.values()).map(Event::name), Stream.of(Defaults.FELL_SHORT))
            .map(Dispatch::type)
            .toList();

    private static final Duration KEPT = Duration.ofDays(30);
    private static final Duration STOP_MAY_COME = Duration.ofMinutes(3);

    private final Database database;
    private final Clock clock;
    private final Views views;
    private final Ledger ledger;
    private final Mail mail;

    public Dispatch(Database database, Clock clock, Views views, Ledger ledger, Mail mail) {
        this.database = database;
        this.clock = clock;
        this.views = views;
        this.ledger = ledger;
        this.mail = mail;
    }

    /** The events that wait to be dispatched. */
    public Backlog backlog() {
        return new Backlog(database, clock, BacklogQueries.Reader.DISPATCH, new Dispatching());
    }

    /** Empties the outbox on the caller's thread, billing's part first. A server gives each part threads of its own. */
    public void drain() {
        ledger.backlog().drain();
        backlog().drain();
    }

    /** Drops old events with their deliveries. */
    public void tidy() {
        database.run(tx -> {
            tx.outbox().dropEventsBefore(clock.instant().minus(KEPT));
            tx.messages().dropBefore(clock.instant().minus(KEPT));
        });
    }

    private void dispatch(Tx tx, EventRow event) {
        session(tx, event).map(row -> row.cardId).ifPresent(card -> tx.changed(Change.card(card)));
        List<WebhookRow> listening = tx.outbox().webhooks().stream()
                .filter(hook -> hook.events == null || hook.events.contains(type(event.kind)))
                .filter(hook -> hook.sites == null || hook.sites.contains(event.siteId))
                .toList();
        if (!listening.isEmpty()) {
            String body = body(tx, event);
            listening.forEach(hook -> queue(tx, event, hook.id, body));
        }
        if (mail.server(tx).isPresent() && Letters.reader(tx, event).isPresent() && !isRepeatedWarning(tx, event)) {
            queue(tx, event, null, null);
        }
        if (!isRepeatedWarning(tx, event)) {
            Pushes.queue(tx, event, clock.instant().plus(delay(tx, event)));
        }
    }

    /**
     * A session can be at risk, recover and be at risk again many times over. Its driver is told once for each cause,
     * and whenever its stay waits to be started again.
     */
    private static boolean isRepeatedWarning(Tx tx, EventRow event) {
        return event.kind.equals(Event.BUNDLE_AT_RISK.name())
                && session(tx, event).filter(row -> row.awaitedUntil != null).isEmpty()
                && tx.outbox().hasHadCauseBefore(event);
    }

    /** A session that has ended without its stop may yet turn out to run, and needs no receipt then. */
    private static Duration delay(Tx tx, EventRow event) {
        return event.kind.equals(Event.SESSION_STOPPED.name())
                        && session(tx, event)
                                .filter(row -> row.meterStopWh == null)
                                .isPresent()
                ? STOP_MAY_COME
                : Duration.ZERO;
    }

    private static Optional<SessionRow> session(Tx tx, EventRow event) {
        return Optional.ofNullable(event.sessionId).map(id -> tx.get(SessionRow.class, id));
    }

    private String body(Tx tx, EventRow event) {
        ObjectNode data = Json.read(event.details, ObjectNode.class).put("site", event.siteId);
        if (event.sessionId != null) {
            data.putPOJO("session", views.session(tx, event.sessionId));
        }
        return Json.write(Map.of("type", type(event.kind), "timestamp", event.happenedAt, "data", data));
    }

    private void queue(Tx tx, EventRow event, @Nullable String webhookId, @Nullable String body) {
        DeliveryRow delivery = new DeliveryRow();
        delivery.eventId = event.id;
        delivery.webhookId = webhookId;
        delivery.type = type(event.kind);
        delivery.body = body;
        delivery.dueAt = clock.instant().plus(webhookId == null ? delay(tx, event) : Duration.ZERO);
        tx.add(delivery);
    }

    private static String type(String kind) {
        return kind.toLowerCase(Locale.ROOT)
                .replace("unknown_card", "card_unknown")
                .replaceFirst("_", ".");
    }

    /** There is one alert for each kind of event, since an alert is itself an event that may fail. */
    private final class Dispatching implements Backlog.Work {
        @Override
        public void take(Tx tx, EventRow event) {
            if (tx.backlog(BacklogQueries.Reader.DISPATCH).markDone(event.id)) {
                dispatch(tx, event);
            }
        }

        @Override
        public void failed(Tx tx, EventRow event, Instant now) {
            OfficeAlert.DISPATCH_FAILED.raise(
                    tx,
                    event.siteId,
                    event.kind,
                    "The webhooks and emails of an event %s could not be made. It is tried again; the server's log has the cause."
                            .formatted(type(event.kind)),
                    now);
        }

        @Override
        public void recovered(Tx tx, EventRow event) {
            if (!tx.backlog(BacklogQueries.Reader.DISPATCH).hasSetAside(event.siteId, event.kind)) {
                OfficeAlert.DISPATCH_FAILED.withdraw(tx, event.siteId, event.kind);
            }
        }
    }
}
