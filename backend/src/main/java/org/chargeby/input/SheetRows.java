package org.chargeby.input;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook, with dates and numbers spelt as in a clean CSV file. */
final class SheetRows implements Rows {
    private static final int MOST_SHEETS = 10;
    private static final int MOST_COLUMNS = 1000;
    private static final long MOST_UNPACKED_MEGABYTES = 512;
    /** Every part but the sheets is held in memory. */
    private static final long MOST_HELD_MEGABYTES = 64;

    private static final Set<Integer> BUILT_IN_DATES = Set.of(14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47);
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|(?i:general)");
    private static final Pattern DATE_PARTS = Pattern.compile("(?i)[ymdhs]");
    private static final long DAY_SECONDS = 86_400;
    /** No date of this century has a smaller serial number, so below it a time is one of day, or a duration. */
    private static final double FIRST_DATE = 10_000;

    private final UserFile file;
    private final byte[] bytes;
    private final int index;

    private SheetRows(UserFile file, byte[] bytes, int index) {
        this.file = file;
        this.bytes = bytes;
        this.index = index;
    }

    static List<Rows> all(UserFile file) {
        byte[] bytes = file.whole();
        return reading(file, () -> {
            refuseBomb(file, bytes);
            try (ReadableWorkbook book = open(bytes)) {
                return book.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .limit(MOST_SHEETS)
                        .<Rows>map(sheet -> new SheetRows(file, bytes, sheet.getIndex()))
                        .toList();
            }
        });
    }

    @Override
    public List<Row> head() {
        try (Stream<Row> rows = below(0)) {
            return rows.limit(HEAD).toList();
        }
    }

    @Override
    public Stream<Row> below(long line) {
        return reading(file, () -> {
            ReadableWorkbook book = open(bytes);
            Sheet sheet = book.getSheet(index).orElseThrow();
            Iterator<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream().iterator();
            Callable<Optional<Row>> next = () -> rows.hasNext() ? Optional.of(row(rows.next())) : Optional.empty();
            return Stream.generate(() -> reading(file, next))
                    .takeWhile(Optional::isPresent)
                    .map(Optional::orElseThrow)
                    .filter(row -> row.line() > line && !row.isBlank())
                    .onClose(() -> file.close(book));
        });
    }

    @Override
    public boolean suggestsDecimalComma() {
        return false;
    }

    private static ReadableWorkbook open(byte[] bytes) throws IOException {
        return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
    }

    /** The library throws exceptions of many kinds at a damaged workbook. */
    private static <T> T reading(UserFile file, Callable<T> work) {
        try {
            return work.call();
        } catch (Refusal refusal) {
            throw refusal;
        } catch (Exception e) {
            throw file.invalid("is an archive, or a workbook that is damaged or not xlsx: save the sheet as CSV");
        }
    }

    /** Counts what comes out, since the sizes that an archive states may be lies. */
    private static void refuseBomb(UserFile file, byte[] bytes) throws IOException {
        long unpacked = 0;
        long held = 0;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    for (int count; (count = part.read(buffer)) >= 0; ) {
                        unpacked += count;
                        held += entry.getName().contains("worksheets/") ? 0 : count;
                        if (unpacked >> 20 >= MOST_UNPACKED_MEGABYTES || held >> 20 >= MOST_HELD_MEGABYTES) {
                            throw file.tooLarge("unpacks to more than a workbook may: save the sheet as CSV");
                        }
                    }
                }
            }
        }
    }

    private static Row row(org.dhatim.fastexcel.reader.Row row) {
        return Row.of(row.getRowNum(), row.stream().limit(MOST_COLUMNS).map(SheetRows::text));
    }

    private static String text(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null || cell.getType() == CellType.ERROR) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getText();
        }
        String format = LITERALS.matcher(requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("");
        if (!BUILT_IN_DATES.contains(requireNonNullElse(cell.getDataFormatId(), 0))
                && !DATE_PARTS.matcher(format).find()) {
            // A spreadsheet shows 15 digits, and stores 0.1 + 0.2 with more.
            BigDecimal shown = number.round(new MathContext(15)).stripTrailingZeros();
            return Math.abs(shown.scale()) > 30 ? shown.toString() : shown.toPlainString();
        }
        long seconds = Math.round(number.doubleValue() * DAY_SECONDS);
        if (number.doubleValue() < FIRST_DATE) {
            return "%d:%02d:%02d".formatted(seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        // A workbook's dates may count from 1904, which the library knows.
        LocalDateTime time = cell.asDate().plus(Duration.ofMillis(500)).truncatedTo(ChronoUnit.SECONDS);
        return time.toString();
    }
}
