package org.chargeby.files;

import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.chargeby.input.Cell;
import org.chargeby.input.Row;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.jspecify.annotations.Nullable;

/**
 * A time that a row holds, in one column or in several.
 *
 * @param column the one that names it
 * @param date the column that holds its date
 * @param columns the indexes of all that it is read from
 * @param text spells it for a row, or is empty
 * @param ends whether it is the end of its row's interval
 * @param periods if its time of day is a number
 */
record Moment(
        Column column,
        Column date,
        Set<Integer> columns,
        Function<Row, String> text,
        Lack lack,
        boolean ends,
        @Nullable Periods periods) {
    /** Not a leap year, as typical years are not. */
    static final int ANY_YEAR = 2001;

    static final Pattern START = Pattern.compile(
            "start|begin|arriv|ankunft|anfang|d[ée]but|d[ée]marrage|inicio|inizio|plug(ged)? ?in|(?<!dis)connect|\\b(from|von|van|vanaf)\\b");
    static final Pattern END = Pattern.compile(
            "\\bend|\\beind|stop|depart|abfahrt|beendet|\\bfine?\\b|finish|unplug|plug(ged)? ?out|disconnect|\\b(to|bis|tot|until)\\b");

    /** What the file leaves out of it. */
    enum Lack {
        NOTHING,
        /** It is of a typical one. */
        YEAR,
        DATE
    }

    static boolean namesOnlyAnEnd(Column column) {
        return column.says(END) && !column.says(START);
    }

    Cell cell(UserFile file, Row row) {
        return new Cell(file, row.line(), column.name().isEmpty() ? "the time" : column.name(), text.apply(row));
    }

    boolean takes(Column other) {
        return columns.contains(other.index());
    }

    /** Whether a row has something like a time here, and is no remark. */
    boolean isIn(Row row) {
        String time = text.apply(row);
        return (!time.isEmpty() && Character.isDigit(time.charAt(0)) && !row.isRemark())
                || (Times.isSpeltOut(time) && !row.cell(0).startsWith("# "));
    }

    /**
     * With the zone that another column gives each row. A time that has its own keeps it, and a day is the local one.
     */
    Moment in(Column zones) {
        return new Moment(
                column,
                date,
                columns,
                row -> {
                    String time = text.apply(row);
                    String zone = row.cell(zones.index());
                    if (Cell.isGap(zone)
                            || Times.hasZone(time)
                            || !Times.isSpeltOut(time)
                            || (!time.contains(":") && Times.isDay(time))) {
                        return time;
                    }
                    return time + " " + zone;
                },
                lack,
                ends,
                periods);
    }
}
