package org.chargeby.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chargeby.db.Tx;
import org.chargeby.db.VisitorsRow;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.jspecify.annotations.Nullable;

/**
 * Whom a site's drivers call, and how its guests pay.
 *
 * @param payLink where {@code {amount}} and {@code {reference}} stand for those of a receipt
 */
public record Visitors(
        @Nullable String contact,
        @Nullable String phone,
        @Nullable String payText,
        @Nullable String payLink,
        @Nullable Bank bank) {
    private static final Visitors NONE = new Visitors(null, null, null, null, null);
    private static final int LONGEST_TEXT = 300;

    /** An account for SEPA transfers. */
    public record Bank(String holder, String iban, @Nullable String bic) {
        /** The most that a bank's QR code has room for. */
        private static final int LONGEST_HOLDER = 70;

        private static final BigInteger IBAN_MODULUS = BigInteger.valueOf(97);

        static Bank read(Field bank) {
            bank.only("holder", "iban", "bic");
            return new Bank(
                    bank.get("holder").text(LONGEST_HOLDER),
                    iban(bank.get("iban")),
                    bank.get("bic")
                            .optional()
                            .map(field -> code(
                                    field, "[A-Z]{6}[A-Z\\d]{2}([A-Z\\d]{3})?", "a BIC of 8 or 11 letters and digits"))
                            .orElse(null));
        }

        private static String iban(Field field) {
            String iban = code(
                    field,
                    "[A-Z]{2}\\d{2}[A-Z\\d]{11,30}",
                    "an IBAN: a country's two letters, and 13 to 32 digits or letters");
            String digits = (iban.substring(4) + iban.substring(0, 4))
                    .chars()
                    .mapToObj(character -> Integer.toString(Character.digit(character, Character.MAX_RADIX)))
                    .collect(Collectors.joining());
            if (!new BigInteger(digits).mod(IBAN_MODULUS).equals(BigInteger.ONE)) {
                throw field.invalid("has a typing error: its check digits do not fit");
            }
            return iban;
        }

        private static String code(Field field, String pattern, String expected) {
            String code = field.text(LONGEST_HOLDER).replace(" ", "").toUpperCase(Locale.ROOT);
            if (!code.matches(pattern)) {
                throw field.invalid("must be " + expected);
            }
            return code;
        }
    }

    public static Visitors read(JsonNode json) {
        Field all = Field.root(json).only("contact", "phone", "payText", "payLink", "bank");
        return new Visitors(
                all.get("contact")
                        .optional()
                        .map(field -> field.text(LONGEST_TEXT))
                        .orElse(null),
                all.get("phone").optional().map(Visitors::phone).orElse(null),
                all.get("payText")
                        .optional()
                        .map(field -> field.text(LONGEST_TEXT))
                        .orElse(null),
                all.get("payLink").optional().map(Visitors::link).orElse(null),
                all.get("bank").optional().map(Bank::read).orElse(null));
    }

    public static Visitors of(Tx tx, String siteId) {
        return tx.find(VisitorsRow.class, siteId)
                .map(row -> Json.read(row.settings, Visitors.class))
                .orElse(NONE);
    }

    public Optional<String> linkFor(BigDecimal amount, String reference) {
        return Optional.ofNullable(payLink).map(link -> filled(link, amount, reference));
    }

    private static String filled(String link, BigDecimal amount, String reference) {
        return link.replace("{amount}", amount.toPlainString())
                .replace("{reference}", URLEncoder.encode(reference, UTF_8).replace("+", "%20"));
    }

    private static String phone(Field field) {
        String phone = field.text(30).strip();
        if (!phone.matches("\\+?[\\d ()./-]*\\d{2}[\\d ()./-]*")) {
            throw field.invalid("must be a telephone number, in digits");
        }
        return phone;
    }

    private static String link(Field field) {
        return field.parsed(
                text -> {
                    URI uri = URI.create(filled(field.text(LONGEST_TEXT), BigDecimal.ONE, "1"));
                    if (!"https".equals(uri.getScheme()) || uri.getHost() == null) {
                        throw new IllegalArgumentException();
                    }
                    return text;
                },
                "an address that begins with https://, with no blanks to fill but {amount} and {reference}");
    }
}
