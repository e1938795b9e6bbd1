package org.chargeby.input;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a column of numbers. Whether its decimal mark is a point or a comma is settled once, for the whole column. */
public final class Numbers {
    /** A decimal mark. */
    public enum Mark {
        POINT(".", ","),
        COMMA(",", ".");

        private final String decimal;
        private final Pattern grouping;
        private final Pattern form;

        Mark(String decimal, String grouping) {
            this.decimal = decimal;
            this.grouping = Pattern.compile("[ '’" + grouping + "]");
            form = Pattern.compile(
                    "[-+−]?(?=[%1$s]?\\d)(\\d{0,18}|[1-9]\\d{0,2}(%2$s\\d{3}){1,5})([%1$s]\\d{0,30})?([eE][-+]?\\d{1,2})?"
                            .formatted(decimal, this.grouping));
        }

        private Optional<BigDecimal> read(String spelt) {
            String text = signFirst(spelt);
            return form.matcher(text).matches()
                    ? Optional.of(new BigDecimal(grouping.matcher(text)
                            .replaceAll("")
                            .replace(decimal, ".")
                            .replace('−', '-')))
                    : Optional.empty();
        }
    }

    private static final Pattern WITH_UNIT = Pattern.compile("(?i)(.*\\d) ?([km]?wh?)");
    private static final Pattern CURRENCY = Pattern.compile("^\\p{Sc} ?| ?\\p{Sc}$");
    private static final int THOUSAND = 1000;

    private final BigDecimal lowest;
    private final BigDecimal highest;
    private final String unit;

    /** For values between two bounds, which may be followed by their unit. */
    public Numbers(long lowest, long highest, String unit) {
        this.lowest = BigDecimal.valueOf(lowest);
        this.highest = BigDecimal.valueOf(highest);
        this.unit = unit;
    }

    /** Whether a text is a number with either mark, and perhaps a unit of power, energy or money. */
    public static boolean isNumber(String text) {
        Matcher withUnit = WITH_UNIT.matcher(text);
        String bare = signFirst(
                withUnit.matches() ? withUnit.group(1) : CURRENCY.matcher(text).replaceFirst(""));
        return Mark.POINT.form.matcher(bare).matches()
                || Mark.COMMA.form.matcher(bare).matches();
    }

    public List<BigDecimal> read(List<Cell> column) {
        Mark mark = markOf(column.stream(), false, "write it with a decimal point");
        return column.stream().map(cell -> read(cell, mark)).toList();
    }

    /**
     * The first value that makes sense with one mark only decides. Failing that, 1.053 is over a thousand in a column
     * that also holds 561 and 945.
     *
     * @param doubtPoint whether 1.234 may be over a thousand, as 1,234 always may
     * @param remedy what to tell the user if nothing decides
     */
    public Mark markOf(Stream<Cell> column, boolean doubtPoint, String remedy) {
        Cell doubtful = null;
        Set<Double> whole = new HashSet<>();
        double highestMarked = 0;
        for (Iterator<Cell> cells = column.iterator(); cells.hasNext(); ) {
            Cell cell = cells.next();
            if (hasMark(cell)) {
                boolean point = plausible(cell, Mark.POINT);
                if (point != plausible(cell, Mark.COMMA)) {
                    return point ? Mark.POINT : Mark.COMMA;
                }
                doubtful =
                        doubtful == null && point && (doubtPoint || cell.text().contains(",")) ? cell : doubtful;
                if (point) {
                    Mark own = cell.text().contains(",") ? Mark.COMMA : Mark.POINT;
                    highestMarked = Math.max(highestMarked, size(cell, own));
                }
            } else if (whole.size() <= THOUSAND) {
                whole.add(size(cell, Mark.POINT));
            }
        }
        if (doubtful != null) {
            double farAbove = 10 * highestMarked;
            if (whole.stream().allMatch(size -> size < THOUSAND)
                    && whole.stream().filter(size -> size > farAbove).count() > 1) {
                return doubtful.text().contains(",") ? Mark.POINT : Mark.COMMA;
            }
            throw doubtful.invalid("may have a decimal %1$s or a thousands %1$s: %2$s"
                    .formatted(doubtful.text().contains(",") ? "comma" : "point", remedy));
        }
        return Mark.POINT;
    }

    public static boolean hasMark(Cell cell) {
        return cell.text().contains(".") || cell.text().contains(",");
    }

    public BigDecimal read(Cell cell, Mark mark) {
        BigDecimal number = mark.read(withoutUnit(cell))
                .orElseThrow(() -> cell.invalid("is not a number of %s: write it like 12%s5, as elsewhere in the column"
                        .formatted(unit, mark.decimal)));
        if (!inRange(number)) {
            throw cell.invalid("must be from %s to %s: is it in %s?".formatted(lowest, highest, unit));
        }
        return number;
    }

    /** Accountants write -9.75 as (9.75), and some of their programs as 9.75-. */
    private static String signFirst(String text) {
        if (text.startsWith("(") && text.endsWith(")") && (text.contains(".") || text.contains(","))) {
            return "-" + text.substring(1, text.length() - 1);
        }
        return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
    }

    private double size(Cell cell, Mark mark) {
        return mark.read(withoutUnit(cell))
                .map(number -> number.abs().doubleValue())
                .orElse(0.0);
    }

    private boolean plausible(Cell cell, Mark mark) {
        return mark.read(withoutUnit(cell)).filter(this::inRange).isPresent();
    }

    private boolean inRange(BigDecimal number) {
        return number.compareTo(lowest) >= 0 && number.compareTo(highest) <= 0;
    }

    private String withoutUnit(Cell cell) {
        String text = cell.text();
        int end = text.length() - unit.length();
        // A kW is no W.
        return text.regionMatches(true, end, unit, 0, unit.length())
                ? text.substring(0, end).strip()
                : unit.startsWith("/") ? CURRENCY.matcher(text).replaceFirst("") : text;
    }
}
