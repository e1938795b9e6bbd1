package org.chargeby.charging;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.chargeby.control.Installation;
import org.chargeby.control.Port;
import org.chargeby.control.Writes;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;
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
    private final SiteLoop loop;
    private final Executor executor;

    Remote(Database database, Relay relay, SiteLoop loop, Executor executor) {
        this.executor = executor;
        this.database = database;
        this.relay = relay;
        this.loop = loop;
    }

    /** Starts a session, with a first charge as far as there is room for it. */
    public CompletableFuture<Answer> start(String chargerId, int connector, String idTag) {
        ChargerCommands link = link(chargerId);
        Optional<Profile> profile = database.get(tx -> {
            Installation installation =
                    new Installation(tx, tx.fleet().lockSiteOf(chargerId).orElseThrow(), loop.now());
            Port port =
                    installation.port(chargerId, connector).orElseThrow(() -> Refusal.notFound("connector", connector));
            requireValidCard(tx, chargerId, idTag, loop.now());
            if (port.running().isPresent()) {
                throw Refusal.conflict("A session is already running on that connector");
            }
            return Writes.forRemoteStart(installation, port);
        });
        return link.start(connector, idTag, profile.orElse(null)).thenApply(Remote::given);
    }

    public CompletableFuture<Answer> stop(long sessionId) {
        SessionRow session = database.get(tx -> Known.session(tx, sessionId));
        if (session.stoppedAt != null) {
            throw Refusal.conflict("The session has ended");
        }
        return link(session.chargerId).stop(session.transactionId).thenApply(Remote::given);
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
        CardStatus card = Transactions.check(tx, chargerId, idTag, now);
        if (card != CardStatus.ACCEPTED) {
            throw Refusal.invalid(
                    "idTag",
                    "is a card that is " + card.name().toLowerCase(Locale.ROOT).replace('_', ' '));
        }
    }

    /** Closes a charger's socket, if it has one. */
    public void hangUp(ChargerRow charger) {
        relay.to(charger).ifPresent(ChargerCommands::close);
    }

    private ChargerCommands link(String chargerId) {
        ChargerRow charger = database.get(tx -> Known.charger(tx, chargerId));
        return relay.to(charger)
                .orElseThrow(() -> Refusal.conflict("The charger " + Refusal.quote(chargerId) + " is offline"));
    }

    private static Answer given(Answer answer) {
        if (answer.kind() == Answer.Kind.NONE) {
            throw new Refusal(Refusal.Kind.NO_ANSWER, "The charger did not answer; it may or may not have obeyed");
        }
        return answer;
    }
}
