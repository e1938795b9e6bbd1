package org.chargeby.notify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chargeby.billing.ReceiptDetails;
import org.chargeby.charging.Receipt;
import org.chargeby.charging.SessionView;
import org.chargeby.words.Words;

/** A session's receipt, in plain text. */
final class ReceiptText {
    private ReceiptText() {}

    static List<String> lines(Words words, SessionView session, ReceiptDetails details) {
        String currency = session.currency();
        List<String> lines = new ArrayList<>();
        lines.add(words.time(session.startedAt(), session.timeZone()) + " – "
                + words.time(requireNonNull(session.stoppedAt()), session.timeZone()));
        for (Receipt.Item item : session.items()) {
            lines.add("%s: %s × %s"
                    .formatted(
                            words.say("item." + item.kind()),
                            words.energy(item.energyKwh()),
                            words.price(item.pricePerKwh(), currency)));
        }
        if (session.allowance() != null) {
            lines.add(words.say("mail.allowance", words.money(session.allowance(), currency)));
        }
        if (session.idle() != null) {
            lines.add(words.say(
                    "mail.idle",
                    session.idle().minutes(),
                    words.money(session.idle().fee(), currency)));
        }
        if (session.correction().signum() != 0) {
            lines.add(words.say("mail.corrected", words.money(session.correction(), currency)));
        }
        lines.add(words.say("mail.total", words.money(session.cost().add(session.correction()), currency)));
        if (details.taxPercent().signum() > 0) {
            lines.add(words.say("mail.tax", words.number(details.taxPercent()), words.money(details.tax(), currency)));
        }
        lines.add(words.say("mail.issuer", details.issuer()));
        if (session.savingOnStandard().signum() > 0) {
            lines.add(words.say("mail.saved", words.money(session.savingOnStandard(), currency)));
        }
        if (session.estimatedKwh() != null) {
            lines.add(words.say("mail.estimated", words.energy(session.estimatedKwh())));
        }
        if (session.warning() != null) {
            lines.add(words.say("mail.provisional"));
        }
        Optional.ofNullable(details.payment()).ifPresent(payment -> addPayment(lines, words, payment, currency));
        return lines;
    }

    private static void addPayment(List<String> lines, Words words, ReceiptDetails.Payment payment, String currency) {
        lines.add("");
        lines.add(words.say("mail.pay", words.money(payment.amount(), currency), payment.reference()));
        Optional.ofNullable(payment.text()).ifPresent(lines::add);
        Optional.ofNullable(payment.link()).ifPresent(lines::add);
        Optional.ofNullable(payment.bank())
                .ifPresent(bank -> lines.add(words.say("mail.bank", bank.holder(), bank.iban())
                        + (bank.bic() == null ? "" : ", BIC " + bank.bic())));
    }
}
