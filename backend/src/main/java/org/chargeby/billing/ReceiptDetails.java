package org.chargeby.billing;

import static java.util.Objects.requireNonNullElse;

import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.StayState;
import org.chargeby.db.CardRow;
import org.chargeby.db.LedgerRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.fleet.StatementTerms;
import org.chargeby.fleet.Visitors;
import org.chargeby.input.Refusal;
import org.chargeby.market.Bill;
import org.chargeby.words.QrCode;
import org.jspecify.annotations.Nullable;

/**
 * What a receipt says beside its items.
 *
 * @param tax what its cost and corrections include
 * @param payment for a guest whose stay is over, and who owes something
 */
public record ReceiptDetails(
        String issuer,
        BigDecimal taxPercent,
        BigDecimal tax,
        @Nullable Payment payment) {
    /** {@code amount} is for the whole stay, which has several sessions if it was interrupted. */
    public record Payment(
            BigDecimal amount,
            String reference,
            @Nullable String text,
            @Nullable String link,
            Visitors.@Nullable Bank bank,
            @Nullable QrCode bankCode) {}

    public static ReceiptDetails of(Tx tx, long sessionId) {
        SessionRow session = Known.session(tx, sessionId);
        if (session.cost == null) {
            throw Refusal.conflict("The session has no bill yet");
        }
        StatementTerms terms = StatementTerms.at(tx, session.siteId, session.startedAt);
        Currency currency = SiteSettings.stored(session.terms).currency();
        List<LedgerRow> booked = tx.ledger().ofSession(sessionId);
        BigDecimal percent = booked.isEmpty() ? terms.taxPercent() : booked.get(0).taxPercent;
        // The ledger rounds entry by entry, and the receipt is to agree with the statement.
        BigDecimal unbooked =
                booked.stream().map(entry -> entry.amount).reduce(owed(tx, session), BigDecimal::subtract);
        return new ReceiptDetails(
                requireNonNullElse(terms.issuer(), terms.siteName()),
                percent,
                booked.stream()
                        .map(entry -> entry.tax)
                        .reduce(Entry.taxIn(unbooked, percent, currency.getDefaultFractionDigits()), BigDecimal::add),
                isGuestsLast(tx, session) ? payment(tx, session, currency) : null);
    }

    private static boolean isGuestsLast(Tx tx, SessionRow session) {
        StayState state = Session.state(session);
        return session.cardId != null
                && tx.get(CardRow.class, session.cardId).guest
                && !state.isWaiting()
                && state != StayState.CONTINUED;
    }

    private static @Nullable Payment payment(Tx tx, SessionRow last, Currency currency) {
        BigDecimal sum = owed(tx, last);
        for (SessionRow part = last; part.continues != null; ) {
            part = tx.get(SessionRow.class, part.continues);
            sum = sum.add(owed(tx, part));
        }
        if (sum.signum() <= 0) {
            return null;
        }
        BigDecimal amount = Bill.round(sum, currency);
        Visitors visitors = Visitors.of(tx, last.siteId);
        String reference = last.siteId + "-" + last.id;
        // The site may have changed its currency since it gave the account.
        Visitors.Bank bank = currency.getCurrencyCode().equals("EUR") ? visitors.bank() : null;
        return new Payment(
                amount,
                reference,
                visitors.payText(),
                visitors.linkFor(amount, reference).orElse(null),
                bank,
                bank == null ? null : bankCode(bank, amount, reference));
    }

    private static BigDecimal owed(Tx tx, SessionRow session) {
        return requireNonNullElse(session.cost, BigDecimal.ZERO).add(tx.ledger().corrections(session.id));
    }

    /**
     * The European Payments Council's code for a credit transfer (EPC069-12): version 2, in UTF-8, with a free
     * reference.
     */
    private static QrCode bankCode(Visitors.Bank bank, BigDecimal euros, String reference) {
        return QrCode.of(
                String.join(
                        "\n",
                        "BCD",
                        "002",
                        "1",
                        "SCT",
                        requireNonNullElse(bank.bic(), ""),
                        bank.holder(),
                        bank.iban(),
                        "EUR" + euros.toPlainString(),
                        "",
                        "",
                        reference),
                ErrorCorrectionLevel.M);
    }
}
