package org.chargeby.alerts;

import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.stream.Stream;
import org.chargeby.input.Field;
import org.chargeby.units.Energy;
import org.chargeby.words.Words;

/** What is said of alerts, in one language. */
public final class AlertWords {
    public static final List<String> LANGUAGES = List.of("en", "de");

    private static final int LONGEST_VALUE = 400;

    private final Words formats;
    private final ResourceBundle sentences;

    public AlertWords(String language) {
        String known = LANGUAGES.contains(language) ? language : "en";
        formats = Words.in(known);
        sentences = ResourceBundle.getBundle("org.chargeby.alerts.alerts", Locale.forLanguageTag(known));
    }

    /** Reads a language that may be left out. */
    public static String language(Field field) {
        String language = field.optional().map(given -> given.text(10)).orElse("en");
        if (!LANGUAGES.contains(language)) {
            throw field.invalid("must be one of " + String.join(", ", LANGUAGES));
        }
        return language;
    }

    public String say(String key, Object... values) {
        return String.format(Locale.ROOT, sentences.getString(key), values);
    }

    public String time(Instant time, ZoneId zone) {
        return formats.time(time, zone.getId());
    }

    String energy(Energy energy) {
        return formats.energy(energy.kwh().setScale(1, RoundingMode.UP).stripTrailingZeros());
    }

    /** One part of what is said of a kind of alert: its cause's own words if it has any, or else the kind's. */
    Optional<String> of(String kind, String cause, String part) {
        return Stream.of(kind + "." + cause + "." + part, kind + "." + part)
                .filter(sentences::containsKey)
                .findFirst()
                .map(sentences::getString);
    }

    /** A charger's or a service's text, made so that it can pass for no line of ours. */
    static String oneLine(String text) {
        String line = text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ");
        return line.codePointCount(0, line.length()) > LONGEST_VALUE
                ? line.substring(0, line.offsetByCodePoints(0, LONGEST_VALUE)) + "…"
                : line;
    }
}
