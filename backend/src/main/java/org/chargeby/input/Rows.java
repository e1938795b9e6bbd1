package org.chargeby.input;

import java.util.List;
import java.util.stream.Stream;

/** One way to cut a file into rows: by one of the usual separators, or as one sheet of a workbook. */
public interface Rows {
    /** Titles and a sample of the data are looked for in this many lines. */
    int HEAD = 200;

    /** Every way, the likeliest first. */
    static List<Rows> of(UserFile file) {
        return file.isWorkbook() ? SheetRows.all(file) : TextRows.all(file);
    }

    /** The first rows that are not blank. */
    List<Row> head();

    /** The rows below a line that are not blank, read as they are asked for. Close the stream. */
    Stream<Row> below(long line);

    /** Whether the separator is the one of places that write 1.234 for over a thousand. */
    boolean suggestsDecimalComma();
}
