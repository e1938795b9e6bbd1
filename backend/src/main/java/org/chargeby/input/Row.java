package org.chargeby.input;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The cells of a line of a file, without their padding. */
public record Row(long line, List<String> cells) {
    private static final Pattern PADDING = Pattern.compile("[\\s\\p{Z}\\u200B\\uFEFF]+");
    private static final Pattern REMARK = Pattern.compile(
            "(?i)#.*|```.*|((grand |sub)?totals?|totaal|totale|sum|summe|gesamt|average|mean|mittelwert|min(imum)?|max(imum)?)\\b:?( ?[(\\[].*)?");
    private static final Pattern GUARDED = Pattern.compile("=\"([^\"]*)\"|'(\\d[^']*)");

    static Row of(long line, Stream<String> cells) {
        return new Row(line, cells.map(Row::unpadded).map(Row::unguarded).toList());
    }

    /** Empty beyond the row's end. */
    public String cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    public boolean isBlank() {
        return cells.stream().allMatch(String::isEmpty);
    }

    /** Whether it begins like a comment or a total. So may a station's name, but then its row has a time in it. */
    public boolean isRemark() {
        return cells.stream()
                .filter(cell -> !cell.isEmpty())
                .limit(1)
                .anyMatch(cell -> REMARK.matcher(cell).matches());
    }

    /** A decimal comma or a name with a comma, without quotes, would shift the values into other columns. */
    public void requireAtMost(int columns, UserFile file) {
        for (int n = columns; n < cells.size(); n++) {
            if (!cells.get(n).isEmpty()) {
                throw file.invalid(
                        line,
                        "there are more values than the header has columns: put quotes around any that holds the separator");
            }
        }
    }

    /** Exports write ="007" or '007, so that a spreadsheet leaves the text as it is. */
    private static String unguarded(String cell) {
        if (!cell.startsWith("=") && !cell.startsWith("'")) {
            return cell;
        }
        Matcher guarded = GUARDED.matcher(cell);
        return guarded.matches() ? guarded.replaceFirst("$1$2") : cell;
    }

    private static String unpadded(String cell) {
        boolean plain = !cell.contains("  ");
        for (int n = 0; plain && n < cell.length(); n++) {
            plain = cell.charAt(n) >= ' ' && cell.charAt(n) <= '~';
        }
        // Normalising turns full-width digits into plain ones.
        return (plain
                        ? cell
                        : PADDING.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC))
                                .replaceAll(" "))
                .strip();
    }
}
