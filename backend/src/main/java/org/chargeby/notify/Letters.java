package org.chargeby.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.access.Phones;
import org.chargeby.billing.ReceiptDetails;
import org.chargeby.charging.Defaults;
import org.chargeby.charging.Event;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.Views;
import org.chargeby.charging.stay.StayState;
import org.chargeby.db.CardRow;
import org.chargeby.db.EventRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.DriverTerms;
import org.chargeby.fleet.IdleFee;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.Preferences;
import org.chargeby.fleet.Preferences.Email;
import org.chargeby.fleet.Visitors;
import org.chargeby.input.Json;
import org.chargeby.words.Words;
import org.jspecify.annotations.Nullable;

/** Writes what an event calls for a driver to be told, as things stand when it is sent. */
record Letters(Views views, Phones phones) {
    private static final Map<String, Email> KINDS = Map.of(
            Event.SESSION_STARTED.name(),
            Email.PLUGGED_IN,
            Event.BUNDLE_DELIVERED.name(),
            Email.READY,
            Event.BUNDLE_AT_RISK.name(),
            Email.AT_RISK,
            Event.BUNDLE_MISSED.name(),
            Email.AT_RISK,
            Defaults.FELL_SHORT,
            Email.AT_RISK,
            Event.SESSION_FAULTED.name(),
            Email.AT_RISK,
            Event.SESSION_STOPPED.name(),
            Email.RECEIPT);

    /** Who is to be emailed of an event, if anyone. */
    static Optional<Reader> reader(Tx tx, EventRow event) {
        return addressee(tx, event).flatMap(card -> Reader.of(tx, card));
    }

    /** The card whose holder wants to be told of an event, if there is one. */
    static Optional<CardRow> addressee(Tx tx, EventRow event) {
        // The warning of a fee cannot be switched off.
        boolean always = event.kind.equals(Event.IDLE_WARNING.name());
        if (!(always || KINDS.containsKey(event.kind))
                || event.sessionId == null
                || (event.kind.equals(Event.SESSION_FAULTED.name())
                        && tx.outbox().hasHappenedBefore(event))) {
            return Optional.empty();
        }
        SessionRow session = tx.get(SessionRow.class, event.sessionId);
        // Whoever hears of a risk hears that it is over.
        Email kind = isResumption(event, session.continues) ? Email.AT_RISK : KINDS.get(event.kind);
        return Optional.ofNullable(session.cardId)
                .map(id -> tx.get(CardRow.class, id))
                .filter(card -> always
                        || !Preferences.stored(card.preferences).mutedEmails().contains(requireNonNull(kind)));
    }

    /** The notice as an email. */
    Optional<Mail.Letter> write(Tx tx, EventRow event, String publicUrl) {
        return reader(tx, event)
                .flatMap(reader -> notice(tx, event, reader.card())
                        .map(notice -> new Mail.Letter(
                                reader.address(),
                                notice.title(),
                                String.join(
                                        "\n\n",
                                        notice.text(),
                                        publicUrl + link(tx, reader.card(), notice.page()),
                                        reader.words().say("mail.footer")))));
    }

    /** Empty if it has been overtaken: nobody wants a link to a menu for a car that has left. */
    Optional<Notice> notice(Tx tx, EventRow event, CardRow card) {
        SessionView session = views.session(tx, requireNonNull(event.sessionId));
        if (isOvertaken(event, session)) {
            return Optional.empty();
        }
        Words words = Reader.wordsFor(tx, card);
        String site = Known.settings(tx, event.siteId).name();
        String name = nameOf(event, session);
        List<String> parts =
                new ArrayList<>(List.of(site + ", " + session.bay(), body(tx, words, event, session, name)));
        if (KINDS.get(event.kind) == Email.AT_RISK || event.kind.equals(Event.SESSION_STOPPED.name())) {
            Visitors visitors = Visitors.of(tx, event.siteId);
            Stream.of(Optional.ofNullable(visitors.contact()), Optional.ofNullable(visitors.phone()))
                    .flatMap(Optional::stream)
                    .reduce((contact, phone) -> contact + ", " + phone)
                    .ifPresent(help -> parts.add(words.say("mail.help", help)));
        }
        boolean over = session.stoppedAt() != null
                && !StayState.valueOf(session.stay()).isWaiting();
        return Optional.of(new Notice(
                words.say("mail." + name + ".subject", site),
                String.join("\n\n", parts),
                over ? "/driver#history" : Reader.page(session.charger(), session.connector())));
    }

    /** What its sentences are called in the word lists. */
    private static String nameOf(EventRow event, SessionView session) {
        if (isResumption(event, session.continues())) {
            return "resumed";
        }
        if (event.kind.equals(Event.SESSION_STARTED.name()) && !session.bundle().isEmpty()) {
            return "alreadyBought";
        }
        return isCutShort(event, session) ? "cutShort" : event.kind;
    }

    /** Whether it tells of a miss that comes before its deadline, since the stay has been ended. */
    private static boolean isCutShort(EventRow event, SessionView session) {
        int line = Json.read(event.details, JsonNode.class).path("line").asInt();
        return event.kind.equals(Event.BUNDLE_MISSED.name())
                && session.bundle().get(line - 1).deadline().isAfter(event.happenedAt);
    }

    private static boolean isResumption(EventRow event, @Nullable Long continues) {
        return event.kind.equals(Event.SESSION_STARTED.name()) && continues != null;
    }

    private static boolean isOvertaken(EventRow event, SessionView session) {
        if (event.kind.equals(Event.BUNDLE_MISSED.name())) {
            return false;
        }
        if (isResumption(event, session.continues()) && session.state() == SessionView.State.CHOOSING) {
            return true;
        }
        if (event.kind.equals(Event.BUNDLE_AT_RISK.name())) {
            return !session.atRisk();
        }
        if (event.kind.equals(Event.SESSION_FAULTED.name())) {
            return session.trouble() == null;
        }
        if (event.kind.equals(Event.BUNDLE_DELIVERED.name()) && session.trouble() != null) {
            return true;
        }
        boolean ended = session.stoppedAt() != null;
        return event.kind.equals(Event.SESSION_STOPPED.name())
                ? !ended
                : ended || session.state() == SessionView.State.REFUSED;
    }

    /** What has gone wrong, and whether the driver has to act. */
    private static Stream<String> advice(Words words, SessionView session) {
        return Stream.concat(
                Stream.ofNullable(session.trouble()).map(trouble -> words.say("trouble." + trouble)),
                Stream.of(session.stay())
                        .filter(stay -> StayState.valueOf(stay).isWaiting())
                        .map(stay -> words.say("stay." + stay)));
    }

    private static String body(Tx tx, Words words, EventRow event, SessionView session, String name) {
        if (event.kind.equals(Event.SESSION_STOPPED.name())) {
            return Stream.concat(
                            ReceiptText.lines(words, session, ReceiptDetails.of(tx, session.id())).stream(),
                            advice(words, session))
                    .collect(Collectors.joining("\n"));
        }
        if (event.kind.equals(Event.IDLE_WARNING.name())) {
            return idleWarning(tx, words, session);
        }
        Optional<Instant> deadline =
                session.bundle().stream().map(SessionView.BundleLine::deadline).max(Comparator.naturalOrder());
        String key = name.equals("resumed") && deadline.isEmpty() ? "mail.resumedWithoutBundle" : "mail." + name;
        String text = words.say(
                key,
                words.energy(session.energyKwh()),
                words.money(session.cost(), session.currency()),
                words.time(deadline.orElse(session.choosingUntil()), session.timeZone()),
                words.energy(Json.read(event.details, JsonNode.class)
                        .path("shortKwh")
                        .decimalValue()));
        return event.kind.equals(Event.BUNDLE_AT_RISK.name()) || event.kind.equals(Event.SESSION_FAULTED.name())
                ? Stream.concat(advice(words, session), Stream.of(text)).collect(Collectors.joining(" "))
                : text;
    }

    private static String idleWarning(Tx tx, Words words, SessionView session) {
        IdleFee fee = requireNonNull(DriverTerms.stored(tx.get(SessionRow.class, session.id()).driverTerms)
                .idleFee());
        return words.say("mail.IDLE_WARNING", fee.graceMinutes(), words.money(fee.pricePerHour(), session.currency()));
    }

    /** A driver who has no phone paired yet gets a link that pairs one on the way. */
    private String link(Tx tx, CardRow card, String page) {
        return tx.people().hasPhone(card.id)
                ? page
                : "/pair/" + phones.newLink(tx, card.id).token() + "?then=" + URLEncoder.encode(page, UTF_8);
    }
}
