package org.chargeby.notify;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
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
import org.chargeby.db.Tx;
import org.chargeby.words.OfficeWords;
import org.chargeby.words.Words;

/** Numbers a month's statements, and emails each to its payer, once. */
public final class StatementPost {
    private static final Duration TRIED_FOR = Duration.ofDays(3);
    private static final String OF_A_CARD = "card/";

    /** {@code unreachable} names those who could not be emailed. */
    public record Sent(int numbered, int sent, List<String> unreachable) {}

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

    public Sent send(String siteId, YearMonth month) {
        List<Sheet> sheets = monthEnd.number(siteId, month);
        return database.get(tx -> {
            List<String> unreachable = new ArrayList<>();
            int sent = 0;
            for (Sheet sheet :
                    sheets.stream().filter(each -> each.sentAt() == null).toList()) {
                Optional<Addressee> payer = payer(tx, sheet.row().key())
                        .filter(any -> mail.server(tx).isPresent());
                if (payer.isEmpty()) {
                    unreachable.add(sheet.row().name());
                } else if (MonthEnd.markSent(tx, sheet, clock.instant())) {
                    Messages.email(
                            tx,
                            letter(payer.get(), sheet),
                            cardOf(tx, sheet.row().key()).map(card -> card.id).orElse(null),
                            clock.instant(),
                            TRIED_FOR);
                    sent++;
                }
            }
            return new Sent(sheets.size(), sent, unreachable);
        });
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
