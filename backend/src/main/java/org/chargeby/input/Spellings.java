package org.chargeby.input;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Rewrites the dates of other programs and languages as a date, a time of day and a zone, in that order. */
final class Spellings {
    private record Rule(Pattern form, String plain) {
        Rule(String form, String plain) {
            this(Pattern.compile("(?iu)" + form), plain);
        }
    }

    private static final int LONGEST = 90;
    private static final String CLOCK = "\\d{1,2}:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?";
    /** Each is applied to what those before it have left. */
    private static final List<Rule> RULES = List.of(
            // Radiation databases, which are in UTC.
            new Rule("^(2[01]\\d\\d)([01]\\d)([0-3]\\d):(\\d\\d)(\\d\\d)$", "$1-$2-$3 $4:$5Z"),
            new Rule("^(2[01]\\d\\d)([01]\\d)([0-3]\\d)[T _-](?=\\d)", "$1-$2-$3 "),
            new Rule("^(\\d{4}-\\d\\d-\\d\\d)[T _](\\d\\d)[-_]?(\\d\\d)[-_]?(\\d\\d)(?![\\d:])", "$1 $2:$3:$4"),
            new Rule("^(\\d{4}-\\d\\d-\\d\\d)[T _](\\d\\d)[-_]?(\\d\\d)(?![\\d:])", "$1 $2:$3"),
            // China, Japan and Korea.
            new Rule("^(\\d{4}) ?[年년] ?(\\d{1,2}) ?[月월] ?(\\d{1,2}) ?[日일] ?", "$1-$2-$3 "),
            // Unix's date and Java: Tue May 19 11:31:00 CEST 2026.
            new Rule("^(?:\\p{L}+ )?(\\p{L}+ \\d{1,2}) (" + CLOCK + "(?: \\S+){0,2}) (\\d{4})$", "$1 $3 $2"),
            // A weekday, which is known by the whole date that follows it.
            new Rule(
                    "^\\p{L}{2,13}\\.?,? (?=\\d{1,4}[-/.] ?\\d{1,2}[-/.]|\\d{1,2}\\w{0,2}\\.? \\p{L}|\\p{L}{3,}\\.? \\d)",
                    ""),
            new Rule("^(" + CLOCK + "(?: ?[ap]m)?),? (\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4})$", "$2 $1"),
            new Rule("(?<=\\d)(st|nd|rd|th|er)\\b| (de|del|of)(?= )| (uhr|uur|hrs?)$", ""),
            new Rule("(?<=\\p{L}{3})\\.(?=[- ])", ""),
            // SAS: 19MAY2026.
            new Rule("^(\\d{1,2})(\\p{L}{3})(\\d{4}|\\d\\d)\\b", "$1 $2 $3"),
            // What stands between the date and the time, as the colon does in web servers' logs.
            new Rule(
                    "^([^:]{6,}?\\d)(?:\\.? (?:[-–@|]|à|um|om|alle|a las|kl\\.?|klo) |\\. |_|(?<=\\d{4}):)(?=\\d{1,2}[:.h]\\d\\d(?![.]\\d{4}))",
                    "$1 "),
            new Rule("(?<=\\d,? )(\\d{1,2}) ?h ?(\\d\\d)$", "$1:$2"),
            new Rule("(?<=\\d,? |\\dT| at )(\\d{1,2})( ?[ap]\\.?m\\.?)(?=$| )", "$1:00$2"),
            // JavaScript and Go name the zone after its offset, and Java puts it in brackets.
            new Rule(
                    "(:\\d\\d(?:\\.\\d+)? ?(?:GMT|UTC)?(?:[-+]\\d\\d:?\\d\\d|Z))(?: ?\\(.*\\)| ?\\[.*]| [a-z]{3,5})$",
                    "$1"));

    private static final List<String> LANGUAGES = List.of("en", "de", "fr", "nl", "es", "it", "pt", "sv", "da", "nb");
    private static final Map<String, Month> MONTHS = months();

    private Spellings() {}

    /** What is no date comes back changed or not, but is still no date. */
    static String plain(String text) {
        if (text.length() > LONGEST) {
            return text;
        }
        String plain = text;
        for (Rule rule : RULES) {
            plain = rule.form.matcher(plain).replaceAll(rule.plain).strip();
        }
        return plain;
    }

    /** By its name, or by at least three letters of it. */
    static Optional<Month> month(String name) {
        return Optional.ofNullable(MONTHS.get(name.toLowerCase(Locale.ROOT)));
    }

    private static Map<String, Month> months() {
        Map<String, Month> months = new HashMap<>(Map.of("mrz", Month.MARCH, "mrt", Month.MARCH, "jän", Month.JANUARY));
        for (String language : LANGUAGES) {
            for (Month month : Month.values()) {
                String name = month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language))
                        .toLowerCase(Locale.ROOT);
                for (int length = 3; length <= name.length(); length++) {
                    months.putIfAbsent(name.substring(0, length), month);
                }
            }
        }
        return Map.copyOf(months);
    }
}
