package org.chargeby.files;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.chargeby.input.Cell;
import org.chargeby.input.Row;
import org.chargeby.input.Times;

/**
 * A column of a file.
 *
 * @param name as the header has it
 * @param words the name in lower case, with spaces between its words
 * @param sample its first cells that hold something
 */
record Column(int index, String name, String words, List<String> sample) {
    private static final Pattern JOINTS =
            Pattern.compile("_+|(?<=\\p{Ll}{2})(?<!k)(?=\\p{Lu})|(?<=\\p{Ll})(?=kW)|(?<=UTC|GMT)(?=\\p{Lu})");
    private static final Pattern IDENTIFIER = Pattern.compile(
            "^#$|(\\b(id|pk|no|nr|num|number|key|code|ean|mpan|mprn|nmi|pod|cups|prm|esiid|sn|zip|ptid|node|sequence|version|customer|account)|nummer|numéro|postcode)\\.?$|^(plant|site|station|connector|channel|zone|table|row)$"
                    + "|^(id|no\\.?|n°|num[ée]ro|code) |serial|identif|\\bean(code|\\b)|z[äa]hlpunkt|marktlokation|messlokation");
    private static final Pattern ZERO = Pattern.compile("-?0*[.,]?0*");

    static Column of(int index, String name, List<Row> rows) {
        return new Column(
                index,
                name,
                words(name),
                rows.stream()
                        .map(row -> row.cell(index))
                        .filter(text -> !Cell.isGap(text))
                        .toList());
    }

    static String words(String name) {
        return JOINTS.matcher(name).replaceAll(" ").toLowerCase(Locale.ROOT).strip();
    }

    boolean says(Pattern any) {
        return any.matcher(words).find();
    }

    /** Whether its name or their length says that its numbers name something, and so measure nothing. */
    boolean isIdentifier() {
        return (says(IDENTIFIER)
                        || (!sample.isEmpty() && sample.get(0).matches("\\d{15,}") && !Times.isCount(sample.get(0))))
                && Unit.of(this).isEmpty()
                && !Unit.isPrice(words);
    }

    boolean isOneLongNumber() {
        return sample.size() > 1
                && sample.get(0).matches("\\d{5,}")
                && sample.stream().allMatch(sample.get(0)::equals)
                && Unit.of(this).isEmpty();
    }

    boolean hasZero() {
        return sample.stream().anyMatch(ZERO.asMatchPredicate());
    }

    /** Whether it has cells, and at least half of them are so. */
    boolean mostly(Predicate<String> test) {
        return !sample.isEmpty() && 2 * sample.stream().filter(test).count() >= sample.size();
    }
}
