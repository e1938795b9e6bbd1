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
import org.chargeby.charging.Defaults;
import org.chargeby.charging.Event;
import org.chargeby.charging.Receipt;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.Views;
import org.chargeby.charging.stay.StayState;
import org.chargeby.db.CardRow;
import org.chargeby.db.EventRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.DriverTerms;
import org.chargeby.fleet.IdleFee;
import org.chargeby.fleet.Preferences.Email;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.words.Words;
import org.jspecify.annotations.Nullable;

/** Writes the email that an event calls for, as things stand when it is sent. */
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
            Event.SESSION_STOPPED.name(),
            Email.RECEIPT);

    /** Who is to be told of an event, if anyone. */
    static Optional<Reader> reader(Tx tx, EventRow event) {
        // The warning of a fee cannot be switched off.
        boolean always = event.kind.equals(Event.IDLE_WARNING.name());
        if (!(always || KINDS.containsKey(event.kind)) || event.sessionId == null) {
            return Optional.empty();
        }
        SessionRow session = tx.get(SessionRow.class, event.sessionId);
        // Whoever hears of a risk hears that it is over.
        Email kind = isResumption(event, session.continues) ? Email.AT_RISK : KINDS.get(event.kind);
        return Optional.ofNullable(session.cardId)
                .map(id -> tx.get(CardRow.class, id))
                .flatMap(card -> Reader.of(tx, card))
                .filter(reader -> always || reader.wants(requireNonNull(kind)));
    }

    /** Empty if it has been overtaken: nobody wants a link to a menu for a car that has left. */
    Optional<Mail.Letter> write(Tx tx, EventRow event, String publicUrl) {
        SessionView session = views.session(tx, requireNonNull(event.sessionId));
        if (isOvertaken(event, session)) {
            return Optional.empty();
        }
        String name = isResumption(event, session.continues()) ? "resumed" : event.kind;
        return reader(tx, event).map(reader -> {
            Words words = reader.words();
            String site = SiteSettings.stored(tx.get(SiteRow.class, event.siteId).settings)
                    .name();
            String text = String.join(
                    "\n\n",
                    site + "\n" + words.say("connector", session.charger(), session.connector()),
                    event.kind.equals(Event.IDLE_WARNING.name())
                            ? idleWarning(tx, words, session)
                            : body(words, event, session),
                    publicUrl + link(tx, reader.card(), session),
                    words.say("mail.footer"));
            return new Mail.Letter(reader.address(), words.say("mail." + name + ".subject", site), text);
        });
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

    private static String body(Words words, EventRow event, SessionView session) {
        if (event.kind.equals(Event.SESSION_STOPPED.name())) {
            return receipt(words, session);
        }
        Optional<Instant> deadline =
                session.bundle().stream().map(SessionView.BundleLine::deadline).max(Comparator.naturalOrder());
        String key = "mail." + event.kind;
        if (isResumption(event, session.continues())) {
            key = deadline.isPresent() ? "mail.resumed" : "mail.resumedWithoutBundle";
        } else if (event.kind.equals(Event.SESSION_STARTED.name()) && deadline.isPresent()) {
            key = "mail.alreadyBought";
        }
        String text = words.say(
                key,
                words.energy(session.energyKwh()),
                words.money(session.cost(), session.currency()),
                words.time(deadline.orElse(session.choosingUntil()), session.timeZone()),
                words.energy(Json.read(event.details, JsonNode.class)
                        .path("shortKwh")
                        .decimalValue()));
        return event.kind.equals(Event.BUNDLE_AT_RISK.name())
                ? Stream.concat(advice(words, session), Stream.of(text)).collect(Collectors.joining(" "))
                : text;
    }

    private static String idleWarning(Tx tx, Words words, SessionView session) {
        IdleFee fee = requireNonNull(DriverTerms.stored(tx.get(SessionRow.class, session.id()).driverTerms)
                .idleFee());
        return words.say("mail.IDLE_WARNING", fee.graceMinutes(), words.money(fee.pricePerHour(), session.currency()));
    }

    private static String receipt(Words words, SessionView session) {
        List<String> lines = new ArrayList<>();
        lines.add(words.time(session.startedAt(), session.timeZone()) + " – "
                + words.time(requireNonNull(session.stoppedAt()), session.timeZone()));
        for (Receipt.Item item : session.items()) {
            lines.add("%s: %s × %s"
                    .formatted(
                            words.say("item." + item.kind()),
                            words.energy(item.energyKwh()),
                            words.price(item.pricePerKwh(), session.currency())));
        }
        if (session.allowance() != null) {
            lines.add(words.say("mail.allowance", words.money(session.allowance(), session.currency())));
        }
        if (session.idle() != null) {
            lines.add(words.say(
                    "mail.idle",
                    session.idle().minutes(),
                    words.money(session.idle().fee(), session.currency())));
        }
        lines.add(words.say("mail.total", words.money(session.cost(), session.currency())));
        if (session.saving().signum() > 0) {
            lines.add(words.say("mail.saved", words.money(session.saving(), session.currency())));
        }
        if (session.estimatedKwh() != null) {
            lines.add(words.say("mail.estimated", words.energy(session.estimatedKwh())));
        }
        if (session.warning() != null) {
            lines.add(words.say("mail.provisional"));
        }
        advice(words, session).forEach(lines::add);
        return String.join("\n", lines);
    }

    /** A driver who has no phone paired yet gets a link that pairs one on the way. */
    private String link(Tx tx, CardRow card, SessionView session) {
        String page = session.stoppedAt() != null
                        && !StayState.valueOf(session.stay()).isWaiting()
                ? "/driver"
                : Reader.page(session.charger(), session.connector());
        return tx.people().hasPhone(card.id)
                ? page
                : "/pair/" + phones.newLink(tx, card.id).token() + "?then=" + URLEncoder.encode(page, UTF_8);
    }
}
