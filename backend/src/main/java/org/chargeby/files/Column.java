package org.chargeby.files;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.chargeby.input.Cell;
import org.chargeby.input.Row;

/**
 * A column of a file.
 *
 * @param name as the header has it
 * @param words the name in lower case, with spaces between its words
 * @param sample its first cells that hold something
 */
record Column(int index, String name, String words, List<String> sample) {
    private static final Pattern JOINTS = Pattern.compile("_+|(?<=\\p{Ll}{2})(?<!k)(?=\\p{Lu})|(?<=\\p{Ll})(?=kW)");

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

    /** Whether it has cells, and at least half of them are so. */
    boolean mostly(Predicate<String> test) {
        return !sample.isEmpty() && 2 * sample.stream().filter(test).count() >= sample.size();
    }
}
