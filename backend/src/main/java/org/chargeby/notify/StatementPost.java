package org.chargeby.notify;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.billing.Entry;
import org.chargeby.billing.MonthEnd;
import org.chargeby.billing.MonthEnd.Sheet;
import org.chargeby.billing.Statement;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.db.DriverRow;
import org.chargeby.db.MessageRow;
import org.chargeby.db.Tx;
import org.chargeby.words.OfficeWords;
import org.chargeby.words.Words;
import org.jspecify.annotations.Nullable;

/** Numbers a month's statements, and emails each to its payer until it has gone out once. */
public final class StatementPost {
    private static final Duration TRIED_FOR = Duration.ofDays(3);
    private static final String OF_A_CARD = "card/";

    /** {@code unreachable} names those who could not be emailed. */
    public record Sent(int numbered, int sent, List<String> unreachable) {}

    /**
     * A sheet's number, and how its email stands.
     *
     * @param sentAt when its email was queued
     * @param waiting whether the mail server has yet to take it
     * @param error why the last attempt failed
     */
    public record Posted(
            String key,
            String currency,
            @Nullable Integer number,
            @Nullable Instant sentAt,
            boolean waiting,
            @Nullable String error) {}

    private final Database database;
    private final Clock clock;
    private final MonthEnd monthEnd;
    private final Mail mail;

    public StatementPost(Database database, Clock clock, MonthEnd monthEnd, Mail mail) {
        this.database = database;
        this.clock = clock;
        this.monthEnd = monthEnd;
        this.mail = mail;
    }

    public List<Posted> of(String siteId, YearMonth month) {
        List<Sheet> sheets = monthEnd.sheets(siteId, month, Statement.By.DRIVER, null);
        return database.get(tx -> {
            Map<Statement.Row, MessageRow> waiting = undelivered(tx, sheets);
            return sheets.stream()
                    .map(sheet -> new Posted(
                            sheet.row().key(),
                            sheet.row().currency(),
                            sheet.number(),
                            sheet.sentAt(),
                            waiting.containsKey(sheet.row()),
                            Optional.ofNullable(waiting.get(sheet.row()))
                                    .map(message -> message.lastError)
                                    .orElse(null)))
                    .toList();
        });
    }

    /** One whose email has failed is written anew, since its payer's address may have been put right. */
    public Sent send(String siteId, YearMonth month) {
        List<Sheet> sheets = monthEnd.number(siteId, month);
        Instant now = clock.instant();
        return database.get(tx -> {
            tx.fleet().lockName("statements " + siteId);
            Map<Statement.Row, MessageRow> failed = undelivered(tx, sheets);
            failed.values().removeIf(message -> message.lastError == null);
            List<String> unreachable = new ArrayList<>();
            int sent = 0;
            for (Sheet sheet : sheets.stream()
                    .filter(each -> each.sentAt() == null || failed.containsKey(each.row()))
                    .toList()) {
                Optional<Addressee> payer = payer(tx, sheet.row().key())
                        .filter(any -> mail.server(tx).isPresent());
                if (payer.isEmpty()) {
                    unreachable.add(sheet.row().name());
                } else if (MonthEnd.markSent(tx, sheet, now)) {
                    Optional.ofNullable(failed.get(sheet.row())).ifPresent(tx::remove);
                    Messages.email(tx, letter(payer.get(), sheet), cardIdOf(tx, sheet), now, TRIED_FOR);
                    sent++;
                }
            }
            return new Sent(sheets.size(), sent, unreachable);
        });
    }

    /** A sheet's email is the one that was queued with its payer's card and name at the time that the sheet notes. */
    private static Map<Statement.Row, MessageRow> undelivered(Tx tx, List<Sheet> sheets) {
        Map<Instant, List<MessageRow>> batches = new HashMap<>();
        Map<Statement.Row, MessageRow> found = new HashMap<>();
        for (Sheet sheet : sheets) {
            Instant sentAt = sheet.sentAt();
            if (sentAt != null
                    && !batches.computeIfAbsent(sentAt, tx.messages()::undelivered)
                            .isEmpty()) {
                Long cardId = cardIdOf(tx, sheet);
                requireNonNull(batches.get(sentAt)).stream()
                        .filter(message -> Objects.equals(message.cardId, cardId))
                        .filter(message ->
                                message.text.contains("\n" + sheet.row().name() + "\n")
                                        && !found.containsValue(message))
                        .findFirst()
                        .ifPresent(message -> found.put(sheet.row(), message));
            }
        }
        return found;
    }

    private static @Nullable Long cardIdOf(Tx tx, Sheet sheet) {
        return cardOf(tx, sheet.row().key()).map(card -> card.id).orElse(null);
    }

    private static Optional<Addressee> payer(Tx tx, String key) {
        return tx.find(DriverRow.class, key)
                .flatMap(Addressee::ofDriver)
                .or(() -> cardOf(tx, key).flatMap(card -> Addressee.ofCard(tx, card)));
    }

    /** A card that has changed hands since is no longer the payer's. */
    private static Optional<CardRow> cardOf(Tx tx, String key) {
        return key.startsWith(OF_A_CARD)
                ? tx.find(CardRow.class, Long.valueOf(key.substring(OF_A_CARD.length())))
                        .filter(card -> card.driverId == null && card.heldSince == null)
                : tx.people().cardsOf(key).stream().findFirst();
    }

    private static Mail.Letter letter(Addressee payer, Sheet sheet) {
        OfficeWords office = payer.words();
        Words words = office.words();
        Statement month = sheet.month();
        Statement.Row row = sheet.row();
        List<String> lines = new ArrayList<>(Stream.ofNullable(month.issuer()).toList());
        lines.addAll(List.of(office.say("statement.number", requireNonNull(sheet.number())), row.name(), ""));
        for (MonthEnd.Item item : sheet.items()) {
            Entry entry = item.entry();
            lines.add(Stream.of(
                            words.time(item.startedAt(), month.timeZone()),
                            item.bay(),
                            kind(office, entry),
                            words.energy(entry.energyKwh()),
                            item.pricePerKwh()
                                    .map(price -> words.price(price, row.currency()))
                                    .orElse(""),
                            words.money(entry.amount(), row.currency()))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(" | ")));
        }
        lines.add("");
        if (row.handedBack().signum() > 0) {
            lines.add(office.say("handedBack", words.money(row.handedBack(), row.currency())));
        }
        lines.add(office.say("net") + ": " + words.money(row.net(), row.currency()));
        lines.add("%s (%s): %s".formatted(office.say("tax"), sheet.taxRates(), words.money(row.tax(), row.currency())));
        lines.add(office.say("total") + ": " + words.money(row.amount(), row.currency()));
        return new Mail.Letter(
                payer.address(),
                office.say("statement.subject", month.siteName(), words.month(month.month())),
                String.join("\n", lines));
    }

    /** What an entry is, unless it is a plain session. */
    public static String kind(OfficeWords office, Entry entry) {
        return switch (entry.kind()) {
            case SESSION -> "";
            case LATE_READING -> office.say("late");
            case CORRECTION -> office.say("correction") + (entry.reason() == null ? "" : ": " + entry.reason());
        };
    }
}
