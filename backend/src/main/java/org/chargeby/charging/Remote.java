package org.chargeby.charging;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chargeby.charging.cluster.Relay;
import org.chargeby.charging.rounds.RoundScheduler;
import org.chargeby.charging.stay.CardCheck;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.Stay;
import org.chargeby.charging.stay.StayEvent;
import org.chargeby.control.Installation;
import org.chargeby.control.Port;
import org.chargeby.control.Writes;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;
import org.chargeby.input.RefusalCode;
import org.chargeby.ocpp.ChargerCommands;
import org.chargeby.ocpp.ChargerEvents.CardStatus;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.chargeby.ocpp.Order;
import org.chargeby.ocpp.Profile;

/**
 * Commands that a person sends to a charger. Each completes with the charger's own answer, or is refused if none comes.
 */
public final class Remote {
    private final Database database;
    private final Relay relay;
    private final RoundScheduler loop;
    private final Executor executor;

    Remote(Database database, Relay relay, RoundScheduler loop, Executor executor) {
        this.executor = executor;
        this.database = database;
        this.relay = relay;
        this.loop = loop;
    }

    /**
     * Starts a session, with a first charge as far as there is room for it. One that the charger has started for
     * whoever scans becomes that card's instead.
     */
    public CompletableFuture<Answer> start(String chargerId, int connector, String idTag) {
        ChargerCommands link = link(chargerId);
        Supplier<CompletableFuture<Answer>> start = database.get(tx -> {
            SiteRow site = Known.lockedSiteOf(tx, chargerId);
            Installation installation = new Installation(tx, site, loop.now());
            Port port = Known.found(installation.port(chargerId, connector), "connector", connector);
            require(tx, idTag, chargerId, connector, loop.now());
            Optional<SessionRow> running = tx.sessions().runningOn(chargerId, connector);
            // After a reboot the charger knows best whether its transaction still runs, and refuses the start if so.
            if (running.isEmpty() || new Stay(tx, installation, Session.load(tx, running.get())).isInDoubt()) {
                Profile profile = Writes.forRemoteStart(installation, port).orElse(null);
                return () -> link.start(connector, idTag, profile).thenApply(Remote::given);
            }
            if (!running.get().unclaimed) {
                throw RefusalCode.SESSION_RUNNING.conflict("A session is already running on that connector");
            }
            Session.load(tx, running.get())
                    .edit()
                    .claim(tx, tx.fleet().card(idTag).orElseThrow(), loop.now());
            loop.replan(tx, site);
            return () -> CompletableFuture.completedFuture(Answer.ACCEPTED);
        });
        return start.get();
    }

    /** Stops a session for its driver. One that waits to be started again is given up. */
    public CompletableFuture<Answer> stop(long sessionId) {
        SessionRow session = database.get(tx -> Known.session(tx, sessionId));
        if (Session.state(session).isWaiting()) {
            end(sessionId);
            return CompletableFuture.completedFuture(Answer.ACCEPTED);
        }
        if (session.stoppedAt != null) {
            throw RefusalCode.SESSION_ENDED.conflict("The session has ended");
        }
        return link(session.chargerId).stop(session.transactionId).thenApply(Remote::given);
    }

    /**
     * The same for an operator, so the driver is not repriced. If the charger is offline, the session ends without it.
     */
    public CompletableFuture<Answer> orderStop(long sessionId) {
        boolean reachable = database.get(tx -> {
            SessionRow row = Session.lockSite(tx, sessionId);
            if (row.stoppedAt == null) {
                Session.load(tx, row).edit().setStopOrdered(true);
            }
            return row.stoppedAt != null
                    || relay.to(tx.get(ChargerRow.class, row.chargerId)).isPresent();
        });
        if (reachable) {
            return stop(sessionId)
                    .whenCompleteAsync(
                            (answer, failure) -> {
                                // Without an answer it may have obeyed.
                                if (answer != null && !answer.isAccepted()) {
                                    database.run(tx -> Session.load(tx, Session.lockSite(tx, sessionId))
                                            .edit()
                                            .setStopOrdered(false));
                                }
                            },
                            executor);
        }
        end(sessionId);
        return CompletableFuture.completedFuture(
                new Answer(Answer.Kind.ACCEPTED, "Ended without the charger", Map.of()));
    }

    /**
     * Ends a session without its charger, at its last reading. What the charger may still allow stays counted, and if
     * it comes back with the transaction running, so does the session.
     */
    public void end(long sessionId) {
        database.run(tx -> {
            SessionRow row = Session.lockSite(tx, sessionId);
            if (row.stoppedAt != null && !Session.state(row).isWaiting()) {
                throw RefusalCode.SESSION_ENDED.conflict("The session has ended");
            }
            SiteRow site = tx.get(SiteRow.class, row.siteId);
            new Stay(tx, new Installation(tx, site, loop.now()), Session.lock(tx, row))
                    .apply(loop.now(), StayEvent.OPERATOR_STOPPED);
            loop.replan(tx, site);
        });
    }

    public CompletableFuture<List<ChargerLink.Setting>> configuration(String chargerId) {
        return link(chargerId).configuration(List.of()).thenApply(found -> {
            if (given(found.answer()).kind() == Answer.Kind.REFUSED) {
                throw Refusal.conflict("The charger answered " + found.answer().status());
            }
            return found.settings();
        });
    }

    public CompletableFuture<Answer> configure(String chargerId, String key, String value) {
        if (key.strip().equalsIgnoreCase("AuthorizationKey")) {
            throw Refusal.invalid("key", "would lock the charger out; use the command rotate-key");
        }
        return call(chargerId, link -> link.configure(key, value));
    }

    public CompletableFuture<Answer> send(String chargerId, Order order) {
        return call(chargerId, link -> link.send(order));
    }

    /** Makes a call, if the charger is online. What follows from its answer may use the database. */
    public CompletableFuture<Answer> call(String chargerId, Function<ChargerCommands, CompletableFuture<Answer>> call) {
        return call.apply(link(chargerId)).thenApplyAsync(Remote::given, executor);
    }

    /** Where to store an answer from. */
    public Executor executor() {
        return executor;
    }

    public static void requireValidCard(Tx tx, String chargerId, String idTag, Instant now) {
        require(tx, idTag, chargerId, CardCheck.ANY_CONNECTOR, now);
    }

    private static void require(Tx tx, String idTag, String chargerId, int connector, Instant now) {
        if (tx.fleet()
                .card(idTag)
                .filter(card -> !CardCheck.isAllowedAt(tx, card, chargerId))
                .isPresent()) {
            throw RefusalCode.CARD_NOT_ALLOWED_HERE.on(
                    Refusal.invalid("idTag", "is a card whose price group may not use this charger"));
        }
        CardStatus card = CardCheck.of(tx, idTag, chargerId, connector, now);
        if (card != CardStatus.ACCEPTED) {
            throw RefusalCode.CARD_REFUSED.on(Refusal.invalid(
                    "idTag",
                    "is a card that is " + card.name().toLowerCase(Locale.ROOT).replace('_', ' ')));
        }
    }

    /** Closes a charger's socket, if it has one. */
    public void hangUp(ChargerRow charger) {
        relay.to(charger).ifPresent(ChargerCommands::close);
    }

    private ChargerCommands link(String chargerId) {
        ChargerRow charger = database.get(tx -> Known.charger(tx, chargerId));
        return relay.to(charger)
                .orElseThrow(() -> RefusalCode.CHARGER_OFFLINE.conflict(
                        "The charger " + Refusal.quote(chargerId) + " is offline"));
    }

    private static Answer given(Answer answer) {
        if (answer.kind() == Answer.Kind.NONE) {
            throw new Refusal(Refusal.Kind.NO_ANSWER, "The charger did not answer; it may or may not have obeyed");
        }
        return answer;
    }
}
