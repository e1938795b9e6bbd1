package org.chargeby.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chargeby.input.Numbers;
import org.chargeby.input.Row;
import org.jspecify.annotations.Nullable;

/** Lists a file's {@link Track tracks}, each with the unit and the meaning that anything in the file gives it. */
final class Tracks {
    private static final Pattern UNITS =
            Pattern.compile("\\b(units?|uom|einheit|eenheid|unit[ée]|unit[àa]|unidade?|enhet)\\b");
    private static final Pattern CURRENCY = Pattern.compile("currency|währung|devise|valuta");
    private static final Pattern TITLE_UNIT =
            Pattern.compile("\\b(?:in|en|units?|einheit|eenheid)\\W+([km]?wh?)\\b|\\S+ ?/ ?[km]wh\\b");
    private static final Pattern CALENDAR =
            Pattern.compile("year|month|day|hour|minute|week|weekday|jahr|monat|tag|stunde|interval|period");

    private Tracks() {}

    static List<Track> of(Layout layout, List<Moment> moments, Labels labels) {
        Predicate<Column> holdsValues = column -> (column.mostly(Numbers::isNumber)
                        || (column.sample().isEmpty() && !column.name().isEmpty()))
                && moments.stream().noneMatch(moment -> moment.takes(column))
                && !labels.isMadeOf(column)
                && !column.isIdentifier()
                && layout.mayHoldValues(column)
                && !CALENDAR.matcher(column.words()).matches();
        List<Column> plain = layout.columns().stream().filter(holdsValues).toList();
        boolean unexplained = plain.size() > 1
                && plain.stream().noneMatch(column -> Unit.of(column).isPresent() || Unit.isPrice(column.words()));
        List<Column> found =
                unexplained ? layout.explained().stream().filter(holdsValues).toList() : plain;
        // A long number that never changes is somebody's number, whatever its column is called.
        List<Column> changing =
                found.stream().filter(column -> !column.isOneLongNumber()).toList();
        List<Column> columns =
                changing.stream().allMatch(column -> column.sample().isEmpty()) ? found : changing;

        Map<String, Long> names = columns.stream().collect(Collectors.groupingBy(Column::name, Collectors.counting()));
        boolean several = columns.stream()
                        .filter(column -> !column.sample().isEmpty() && !isBeside(column))
                        .count()
                > 1;
        Optional<Unit> titled = titledUnit(layout);
        List<Track> tracks = new ArrayList<>();
        for (Column column : columns) {
            Column units = Unit.of(column).isPresent() ? null : unitsOf(column, layout, columns);
            String name = column.name()
                    + (column.name().isEmpty() || names.getOrDefault(column.name(), 0L) > 1
                            ? " (column %d)".formatted(column.index() + 1)
                            : "");
            Meaning own = Meaning.of(column.words());
            labels.firstRows().forEach((label, row) -> {
                String stated = units == null ? "" : unitText(units, row, label, layout);
                String described = Column.words(labels.describe(row));
                Meaning said = Meaning.of(described + " " + Column.words(stated));
                boolean ownCounts = own == Meaning.SUN || own == Meaning.OTHER || (several && own != Meaning.UNKNOWN);
                tracks.add(new Track(
                        column,
                        label,
                        (label.isEmpty() ? name : several || isBeside(column) ? label + ": " + name : label).strip(),
                        described,
                        ownCounts || said == Meaning.UNKNOWN ? own : said,
                        Unit.of(column)
                                .or(() -> Unit.stated(column, stated))
                                .or(() -> Unit.in(described))
                                .or(() -> titled.filter(unit -> stated.isEmpty())),
                        units));
            });
        }
        return tracks;
    }

    /** What the columns of a currency or of units say. */
    static String currency(Layout layout) {
        return layout.columns().stream()
                .filter(column -> column.says(CURRENCY) || column.says(UNITS))
                .flatMap(column -> column.sample().stream().limit(1))
                .collect(Collectors.joining(" "));
    }

    /** Whether it is like a cost or a voltage, which no file is read for. */
    private static boolean isBeside(Column column) {
        return Meaning.of(column.words()) == Meaning.OTHER && !Unit.isPrice(column.words());
    }

    /** The only column of units, or else the one that follows before any other values do. */
    private static @Nullable Column unitsOf(Column values, Layout layout, List<Column> others) {
        List<Column> all = layout.columns().stream()
                .filter(column -> !column.sample().isEmpty()
                        && !column.mostly(Numbers::isNumber)
                        && (column.says(UNITS) || column.mostly(Unit::isOne)))
                .toList();
        return all.size() == 1
                ? all.get(0)
                : all.stream()
                        .filter(column -> column.index() > values.index())
                        .findFirst()
                        .filter(column -> others.stream()
                                .noneMatch(other -> other.index() > values.index() && other.index() < column.index()))
                        .orElse(null);
    }

    private static String unitText(Column units, Row first, String label, Layout layout) {
        return label.isEmpty()
                ? units.sample().get(0)
                : layout.cell(first, units).text();
    }

    /** As in "Prices in EUR/MWh". A title's "10 kW" is the size of the plant, and not a unit. */
    private static Optional<Unit> titledUnit(Layout layout) {
        List<Unit> units = layout.titles().stream()
                .flatMap(title -> TITLE_UNIT.matcher(Column.words(title)).results())
                .flatMap(found -> Unit.in(found.group(1) != null ? found.group(1) : found.group()).stream())
                .distinct()
                .toList();
        return units.size() == 1 ? Optional.of(units.get(0)) : Optional.empty();
    }
}
