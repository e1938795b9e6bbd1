package org.chargeby.input;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a column of numbers. Whether its decimal mark is a point or a comma is settled once, for the whole column. */
public final class Numbers {
    private enum Mark {
        POINT(".", ","),
        COMMA(",", ".");

        private final String decimal;
        private final String grouping;
        private final Pattern form;

        Mark(String decimal, String grouping) {
            this.decimal = decimal;
            this.grouping = "[ '’" + grouping + "]";
            form = Pattern.compile(
                    "[-+−]?(?=[%1$s]?\\d)(\\d{0,18}|[1-9]\\d{0,2}(%2$s\\d{3}){1,5})([%1$s]\\d{0,30})?([eE][-+]?\\d{1,2})?"
                            .formatted(decimal, this.grouping));
        }

        Optional<BigDecimal> read(String text) {
            return form.matcher(text).matches()
                    ? Optional.of(new BigDecimal(
                            text.replaceAll(grouping, "").replace(decimal, ".").replace('−', '-')))
                    : Optional.empty();
        }
    }

    private final BigDecimal lowest;
    private final BigDecimal highest;
    private final String unit;

    /** For values between two bounds, which may be followed by their unit. */
    public Numbers(long lowest, long highest, String unit) {
        this.lowest = BigDecimal.valueOf(lowest);
        this.highest = BigDecimal.valueOf(highest);
        this.unit = unit;
    }

    public List<BigDecimal> read(List<Cell> column) {
        Mark mark = markOf(column);
        return column.stream().map(cell -> read(cell, mark)).toList();
    }

    /** The first value that makes sense with one mark only decides. */
    private Mark markOf(List<Cell> column) {
        for (Cell cell : column) {
            boolean point = plausible(cell, Mark.POINT);
            if (point != plausible(cell, Mark.COMMA)) {
                return point ? Mark.POINT : Mark.COMMA;
            }
        }
        for (Cell cell : column) {
            if (cell.text().contains(",") && plausible(cell, Mark.COMMA)) {
                throw cell.invalid("may have a decimal comma or a thousands comma: write it with a decimal point");
            }
        }
        return Mark.POINT;
    }

    private boolean plausible(Cell cell, Mark mark) {
        return mark.read(withoutUnit(cell)).filter(this::inRange).isPresent();
    }

    private BigDecimal read(Cell cell, Mark mark) {
        BigDecimal number = mark.read(withoutUnit(cell))
                .orElseThrow(() -> cell.invalid("is not a number of %s: write it like 12%s5, as elsewhere in the column"
                        .formatted(unit, mark.decimal)));
        if (!inRange(number)) {
            throw cell.invalid("must be from %s to %s: is it in %s?".formatted(lowest, highest, unit));
        }
        return number;
    }

    private boolean inRange(BigDecimal number) {
        return number.compareTo(lowest) >= 0 && number.compareTo(highest) <= 0;
    }

    private String withoutUnit(Cell cell) {
        String text = cell.text();
        int end = text.length() - unit.length();
        return text.regionMatches(true, end, unit, 0, unit.length())
                ? text.substring(0, end).strip()
                : text;
    }
}
