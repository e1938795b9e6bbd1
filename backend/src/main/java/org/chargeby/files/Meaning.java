package org.chargeby.files;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a name says that some values are, as {@link Column#words} spells it. */
enum Meaning {
    SUN,
    /** Into the grid, which is the sun that the site has left. */
    FED_IN,
    USE,
    /** From the grid, which is the use that the sun has not covered. */
    DRAWN,
    CHARGERS,
    /** Something that is known to be none of these, or only a share of one. */
    OTHER,
    UNKNOWN;

    private static final Pattern FOREIGN = Pattern.compile(
            "\\b(gas|gaz|water|wasser|heat|wärme|m3|soc|hz|kg|km|current|limit|rate|tax|vat|fee|interval length|duration)\\b|\\bk?var?h?\\b"
                    + "|reacti|reatti|blind|apparent|cost|kost|coût|revenue|earning|saving|co2|volt(?!aic|aik)|spannung|temp(?!s\\b|o\\b)|°|%"
                    + "|factor|frequen|irradi|begrenz|capacity|rated|installed|^(?!.*\\b[km]?wh?\\b).*[(\\[][va][)\\]]|\\p{Sc}");
    private static final Pattern SHARE = Pattern.compile(
            "\\b(own|self|direct)|eigen|direkt|autocons|batter|akku|accu\\b|speicher|storage|discharg|genset|diesel");
    private static final Pattern PANELS = Pattern.compile(
            "produ(?!ct\\b)|prodott|solar|solaire|\\bpv|photovolt|fotovolt|yield|generat|erzeug|ertrag|opwek|opgewekt|opbrengst|\\bzon\\b");
    private static final Pattern INVERTER = Pattern.compile("output|out\\b|inverter|wechselrichter|omvormer");
    private static final Pattern USED = Pattern.compile(
            "consum|verbrauch|verbruik|consomm|\\bconso\\b|\\bloads?\\b|usage|\\bused?\\b|demand|\\blast(gang)?\\b(?! (chang|updat|report))"
                    + "|f[öo]rbru|kulutus|zużycie|spot[řr]eb");
    private static final Pattern HOUSE = Pattern.compile("building|\\bhouse|\\bhome\\b|\\bhaus|gebäude");
    private static final Pattern OUT = Pattern.compile(
            "export|inje[ck]|einspeis|eingespeist|feed.?in|fed.?in|terug ?(ge)?lever|return|\\bsold\\b|immess|immission|vertid|exc[eé]dent"
                    + "|surplus|überschuss|(to|ins) (the )?(grid|netz)|\\b2\\.(8|9|29)\\.\\d");
    private static final Pattern IN = Pattern.compile(
            "import|offtake|afname|bezug|bezogen|\\blevering|purchas|bought|prelev|preliev|soutir|pr[ée]l[èe]v|\\bgrid\\b|\\bnetz?\\b|\\bmains\\b|\\b1\\.(8|9|29)\\.\\d");
    private static final Pattern CARS = Pattern.compile(
            "wallbox|charger|charging|charge ?point|\\bevs?\\b|evse|\\bcars?\\b|vehicle|ladestation|ladepunkt|laadpaal|e-?auto|wattpilot|diverter");
    private static final Pattern FLOW = Pattern.compile("(.+?)(?: to | naar | zu[mr]? | vers | ?(?:->|→) ?)(.+)");

    static Meaning of(String words) {
        if (has(FOREIGN, words) || has(SHARE, words)) {
            return OTHER;
        }
        if (has(OUT, words)) {
            return FED_IN;
        }
        if (has(PANELS, words)) {
            // "Solar usage" is a share of the sun, and "production usage" is how some suppliers name all of it.
            return has(USED, words.replace("production usage", "")) || isFromSun(words) ? OTHER : SUN;
        }
        if (has(CARS, words)) {
            return CHARGERS;
        }
        if (has(IN, words)) {
            return DRAWN;
        }
        if (has(USED, words) || has(HOUSE, words)) {
            return USE;
        }
        return has(INVERTER, words) ? SUN : UNKNOWN;
    }

    /** Whether it is one of the ways that the sun goes, like "PV to battery". */
    static boolean isFromSun(String words) {
        Matcher flow = FLOW.matcher(words);
        return flow.matches()
                && has(PANELS, flow.group(1))
                && !has(FOREIGN, words)
                && (isToUse(words) || has(SHARE, flow.group(2)) || has(IN, flow.group(2)) || has(CARS, flow.group(2)));
    }

    /** Whether it is one of the ways that the use is covered, like "Battery to consumers". */
    static boolean isToUse(String words) {
        Matcher flow = FLOW.matcher(words);
        return flow.matches() && !has(FOREIGN, words) && (has(USED, flow.group(2)) || has(HOUSE, flow.group(2)));
    }

    boolean isConsumption() {
        return this == USE || this == DRAWN || this == CHARGERS;
    }

    private static boolean has(Pattern any, String words) {
        return any.matcher(words).find();
    }
}
