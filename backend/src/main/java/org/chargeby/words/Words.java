package org.chargeby.words;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.NumberFormat;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;

/** Sentences, numbers and times in one language. */
public final class Words {
    public static final List<String> LANGUAGES = List.of("en", "de", "fr", "nl", "es");

    private final Locale locale;
    private final ResourceBundle sentences;

    private Words(Locale locale) {
        this.locale = locale;
        sentences = ResourceBundle.getBundle("org.chargeby.words.words", locale);
    }

    /** Any language that there are no words for gets English. */
    public static Words in(String language) {
        return new Words(Locale.forLanguageTag(LANGUAGES.contains(language) ? language : "en"));
    }

    public String language() {
        return locale.getLanguage();
    }

    public String say(String key, Object... values) {
        return String.format(locale, sentences.getString(key), values);
    }

    public String money(BigDecimal amount, String currency) {
        return money(amount, currency, 0);
    }

    /** A price per kWh, which has one digit more than the currency if it needs it. */
    public String price(BigDecimal perKwh, String currency) {
        return money(perKwh, currency, 1) + "/kWh";
    }

    public String energy(BigDecimal kwh) {
        return number(kwh) + " kWh";
    }

    public String number(BigDecimal number) {
        return NumberFormat.getNumberInstance(locale).format(number);
    }

    public String time(Instant time, String zone) {
        return DateTimeFormatter.ofPattern(say("timePattern"), locale).format(time.atZone(ZoneId.of(zone)));
    }

    public String month(YearMonth month) {
        return DateTimeFormatter.ofPattern("LLLL yyyy", locale).format(month);
    }

    private String money(BigDecimal amount, String code, int moreDigits) {
        Currency currency = Currency.getInstance(code);
        NumberFormat format = NumberFormat.getCurrencyInstance(locale);
        format.setCurrency(currency);
        format.setRoundingMode(RoundingMode.HALF_UP);
        format.setMinimumFractionDigits(currency.getDefaultFractionDigits());
        format.setMaximumFractionDigits(currency.getDefaultFractionDigits() + moreDigits);
        return format.format(amount);
    }
}
