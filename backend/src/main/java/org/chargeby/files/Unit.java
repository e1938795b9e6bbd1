package org.chargeby.files;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.chargeby.input.Numbers;
import org.chargeby.input.Refusal;

/**
 * A unit of power, energy or price.
 *
 * @param power of ten that turns a value into W, Wh or whole currency units per kWh
 */
record Unit(String name, Dimension dimension, int power) {
    static final String CHOICES = "W, kW, MW, Wh, kWh or MWh, or for prices /kWh, ct/kWh or /MWh";

    private static final Pattern PHYSICAL =
            Pattern.compile("(?<![\\p{L}/])([km]?)w( ?h| ?hr)?(?![\\p{L}/]| /| per | m\\b| ?m[-^]?2)");
    private static final Pattern PER_ENERGY = Pattern.compile("(?<!\\p{L})([km])whr?(?!\\p{L})");
    private static final Pattern MONEY = Pattern.compile(
            "price|preis|prix|prijs|pris\\b|precio|prezzo|\\bspot(?![řr]eb)|\\b(lb?mp|rrp)\\b|unit rate|(/ ?|per )[km]wh");
    private static final Pattern MINOR =
            Pattern.compile("(?<!\\p{L})(ct|cents?|c|p|pence|[øöo]re|rp)\\.?( ?/ ?| per | )kwh|¢");
    private static final Pattern ALONE = Pattern.compile("(?i)[km]?wh?|\\S{1,5} ?/ ?[km]wh");

    enum Dimension {
        POWER,
        ENERGY,
        PRICE
    }

    /** Finds the unit in a name, as {@link Column#words} spells it. */
    static Optional<Unit> in(String spelt) {
        String words = spelt.contains("watt") ? abbreviated(spelt) : spelt;
        if (isPrice(words)) {
            int minor = MINOR.matcher(words).find() ? -2 : 0;
            return PER_ENERGY
                    .matcher(words)
                    .results()
                    .findFirst()
                    .map(found -> found.group(1).equals("m")
                            ? new Unit("/MWh", Dimension.PRICE, -3)
                            : new Unit(minor == 0 ? "/kWh" : "/kWh in hundredths", Dimension.PRICE, minor));
        }
        return PHYSICAL.matcher(words).results().reduce((first, last) -> last).map(found -> {
            int step = List.of("", "k", "m").indexOf(found.group(1));
            boolean energy = found.group(2) != null;
            return new Unit(
                    List.of("", "k", "M").get(step) + (energy ? "Wh" : "W"),
                    energy ? Dimension.ENERGY : Dimension.POWER,
                    3 * step);
        });
    }

    /** The unit that a cell gives to a column's values. A price's "MWh" is a price per MWh. */
    static Optional<Unit> stated(Column values, String cell) {
        return cell.isEmpty() ? Optional.empty() : in((isPrice(values.words()) ? "price " : "") + Column.words(cell));
    }

    /** Whether a cell is a unit and nothing else. */
    static boolean isOne(String cell) {
        return ALONE.matcher(cell).matches();
    }

    static boolean isPrice(String words) {
        return MONEY.matcher(words).find();
    }

    /** From the column's name, or else from its cells, as in "12.5 kWh". */
    static Optional<Unit> of(Column column) {
        return in(column.words())
                .or(() -> column.sample().stream()
                        .findFirst()
                        .filter(Numbers::isNumber)
                        .flatMap(text -> in(Column.words(text))));
    }

    private static String abbreviated(String words) {
        return words.replaceAll("\\b(?:(k)ilo|(m)ega)?watts?[- ]?(?:hours?|stunden?|uur|heures?)\\b", "$1$2wh")
                .replaceAll("\\b(?:(k)ilo|(m)ega)?watts?\\b", "$1$2w");
    }

    static Optional<Unit> hinted(Hints hints) {
        return Optional.ofNullable(hints.unit())
                .map(text -> in(text.toLowerCase(Locale.ROOT))
                        .orElseThrow(() -> Refusal.invalid("--unit", "must be " + CHOICES)));
    }
}
