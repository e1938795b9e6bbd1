package org.chargeby.files;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.input.Numbers;
import org.chargeby.input.Row;
import org.chargeby.input.Rows;

/**
 * Gives a header to Australia's standard file of meter data, which has none. A record 200 names a meter, its channel,
 * its unit and the length of its intervals. Each record 300 that follows is a day of them, without summer time.
 */
record Nem12Rows(Rows records) implements Rows {
    private static final Row HEADER = new Row(0, List.of("NMI", "Channel", "Unit", "Date", "Time (UTC+10)", "Value"));
    private static final int DAY = 24 * 60;

    static boolean fit(List<Row> head) {
        List<Row> first = head.stream()
                .limit(3)
                .dropWhile(row -> row.cell(0).equals("100"))
                .toList();
        return first.size() > 1
                && isChannel(first.get(0))
                && first.get(1).cell(0).equals("300");
    }

    @Override
    public List<Row> head() {
        try (Stream<Row> rows = below(0)) {
            return Stream.concat(Stream.of(HEADER), rows).limit(HEAD).toList();
        }
    }

    @Override
    public Stream<Row> below(long line) {
        AtomicReference<Row> channel = new AtomicReference<>(HEADER);
        return records.below(line).flatMap(row -> {
            if (row.cell(0).equals("200")) {
                channel.set(row);
            }
            return row.cell(0).equals("300") ? intervals(requireNonNull(channel.get()), row) : Stream.of();
        });
    }

    @Override
    public boolean suggestsDecimalComma() {
        return false;
    }

    private static boolean isChannel(Row row) {
        return row.cell(0).equals("200") && row.cell(8).matches("0?5|10|15|30|60");
    }

    /** A day that does not fit its channel is handed on without a time, for the reader to refuse by its line. */
    private static Stream<Row> intervals(Row channel, Row day) {
        String suffix = channel.cell(4);
        String name = (suffix.startsWith("E") ? "Import " : suffix.startsWith("B") ? "Export " : "") + suffix;
        int minutes = isChannel(channel) ? Integer.parseInt(channel.cell(8)) : 0;
        if (minutes == 0
                || Numbers.isNumber(day.cell(2 + DAY / minutes))
                || day.cells().size() < 2 + DAY / minutes) {
            return Stream.of(new Row(
                    day.line(),
                    List.of(
                            channel.cell(1),
                            name,
                            channel.cell(7),
                            day.cell(1),
                            "with another number of intervals",
                            "0")));
        }
        return IntStream.range(0, DAY / minutes)
                .mapToObj(n -> new Row(
                        day.line(),
                        List.of(
                                channel.cell(1),
                                name,
                                channel.cell(7),
                                day.cell(1),
                                "%02d:%02d".formatted(n * minutes / 60, n * minutes % 60),
                                day.cell(2 + n))));
    }
}
