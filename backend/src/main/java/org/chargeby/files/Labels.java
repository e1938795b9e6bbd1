package org.chargeby.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.input.Cell;
import org.chargeby.input.Numbers;
import org.chargeby.input.Refusal;
import org.chargeby.input.Row;
import org.chargeby.input.Times;

/**
 * What tells a file's series apart where their rows are mixed: a register, a node, a sensor or an auction. A column is
 * a label if rows of the same time differ in it. A status or a tariff changes too, but only from one time to another.
 */
final class Labels {
    private static final int MOST = 10_000;
    /** Series that follow one another begin at about the same time, so the first times are enough to compare with. */
    private static final int TIMES_KEPT = 10_000;
    /** A row that was corrected now and then makes no second series. */
    private static final int RARE = 20;

    /** Sensors report whenever they like, and so may never share a time. */
    private static final Pattern SENSOR =
            Pattern.compile("^(entity|sensor|series|device|statistic|metric)( id| name)?$");

    /** Things that often go by a number. */
    private static final Pattern NUMBERED =
            Pattern.compile("^(meter|inverter|device|auction|zähler|wechselrichter|omvormer|compteur)$");

    private static final Pattern DESCRIBING = Pattern.compile(
            "entity|sensor|series|statistic|metric|regist|type|\\btyp\\b|channel|kanal|direction|richt|\\bsens\\b|categor|measurement|field|obis|flow");

    private final List<Column> columns;
    private final List<Column> describing;
    private final Map<String, Row> firstRows = new LinkedHashMap<>();

    private Labels(List<Column> columns, List<Column> describing) {
        this.columns = columns;
        this.describing = describing;
    }

    /** For rows that are not told apart. */
    static Labels none() {
        Labels none = new Labels(List.of(), List.of());
        none.firstRows.put("", new Row(0, List.of()));
        return none;
    }

    static Labels of(Pass pass, Moment moment, List<Moment> all) {
        Layout layout = pass.layout();
        List<Column> possible = layout.columns().stream()
                .filter(column -> !column.sample().isEmpty()
                        && all.stream().noneMatch(each -> each.takes(column))
                        && (column.isIdentifier()
                                || column.says(DESCRIBING)
                                || column.says(NUMBERED)
                                || !column.mostly(Numbers::isNumber))
                        && (!column.mostly(Numbers::isNumber) || Unit.of(column).isEmpty())
                        && !column.mostly(Times::isClock))
                .toList();
        if (possible.isEmpty()) {
            return none();
        }
        Survey survey = new Survey(pass, moment, possible);
        try (Stream<Row> rows = timed(layout, moment)) {
            rows.forEach(survey::add);
        }
        List<Column> columns = survey.labels();
        Labels labels = new Labels(
                columns,
                possible.stream()
                        .filter(column -> columns.contains(column) || column.says(DESCRIBING))
                        .toList());
        try (Stream<Row> rows = timed(layout, moment)) {
            rows.limit(columns.isEmpty() ? 1 : Pass.MOST_ROWS).forEach(row -> {
                labels.firstRows.putIfAbsent(labels.of(row), row);
                if (labels.firstRows.size() > MOST) {
                    throw layout.file()
                            .tooLarge("holds more than %d series, told apart by %s: cut it to the one that is needed"
                                    .formatted(MOST, Layout.names(columns)));
                }
            });
        }
        return labels.firstRows.isEmpty() ? none() : labels;
    }

    /** A row's label, which is empty if the file has none. */
    String of(Row row) {
        return columns.isEmpty()
                ? ""
                : columns.stream()
                        .map(column -> row.cell(column.index()).isEmpty() ? "none" : row.cell(column.index()))
                        .collect(Collectors.joining(" "));
    }

    /** All that a row says of what its values are, also where every row says the same. */
    String describe(Row row) {
        return describing.stream().map(column -> row.cell(column.index())).collect(Collectors.joining(" "));
    }

    /** By label, in the file's order. */
    Map<String, Row> firstRows() {
        return firstRows;
    }

    boolean isMadeOf(Column column) {
        return columns.stream().anyMatch(own -> own.index() == column.index());
    }

    private static Stream<Row> timed(Layout layout, Moment moment) {
        return layout.rows().filter(moment::isIn).limit(Pass.MOST_ROWS);
    }

    /** Counts in which columns the rows of one time differ. */
    private static final class Survey {
        private final Pass pass;
        private final Moment moment;
        private final List<Column> possible;
        private final Map<String, List<String>> firstAt = new HashMap<>();
        private final Map<Set<Integer>, Integer> differences = new HashMap<>();
        private final List<Set<String>> texts = new ArrayList<>();

        Survey(Pass pass, Moment moment, List<Column> possible) {
            this.pass = pass;
            this.moment = moment;
            this.possible = possible;
            possible.forEach(column -> texts.add(new HashSet<>()));
        }

        void add(Row row) {
            List<String> own =
                    possible.stream().map(column -> row.cell(column.index())).toList();
            String time = moment.text().apply(row);
            List<String> earlier = firstAt.size() < TIMES_KEPT ? firstAt.putIfAbsent(time, own) : firstAt.get(time);
            Set<Integer> differing = new HashSet<>();
            for (int n = 0; n < own.size(); n++) {
                if (texts.get(n).size() < RARE && !Cell.isGap(own.get(n))) {
                    texts.get(n).add(own.get(n));
                }
                if (earlier != null && !earlier.get(n).equals(own.get(n))) {
                    differing.add(n);
                }
            }
            if (!differing.isEmpty() && differences.size() < MOST && !cameTwice(row)) {
                differences.merge(differing, 1, Integer::sum);
            }
        }

        /** As few columns as tell all the rows apart. */
        List<Column> labels() {
            List<Integer> chosen = new ArrayList<>();
            List<Integer> all = IntStream.range(0, possible.size()).boxed().toList();
            all.stream().filter(this::namesSeveral).forEach(chosen::add);
            while (true) {
                differences.keySet().removeIf(differing -> chosen.stream().anyMatch(differing::contains));
                // A row's own number tells it from any other, and so is the last resort.
                int best = all.stream()
                        .filter(n -> settled(n) > 0 && settled(n) * RARE >= firstAt.size())
                        .max(Comparator.<Integer, Boolean>comparing(n -> !isRowNumber(n))
                                .thenComparingInt(this::settled)
                                .thenComparing(n -> possible.get(n).says(DESCRIBING))
                                .thenComparing(n -> !possible.get(n).mostly(Numbers::isNumber)))
                        .filter(n -> !isRowNumber(n))
                        .orElse(-1);
                if (best < 0) {
                    return chosen.stream().sorted().map(possible::get).toList();
                }
                chosen.add(best);
            }
        }

        private int settled(int column) {
            return differences.entrySet().stream()
                    .filter(each -> each.getKey().contains(column))
                    .mapToInt(Map.Entry::getValue)
                    .sum();
        }

        private boolean isRowNumber(int column) {
            List<String> sample = possible.get(column).sample();
            return firstAt.size() > 1 && sample.size() > 3 && new HashSet<>(sample).size() == sample.size();
        }

        private boolean namesSeveral(int n) {
            Column column = possible.get(n);
            return column.says(SENSOR)
                    ? texts.get(n).size() > 1
                    : column.says(DESCRIBING)
                            && texts.get(n).stream()
                                            .map(text -> Meaning.of(Column.words(text)))
                                            .filter(meaning -> meaning != Meaning.UNKNOWN)
                                            .distinct()
                                            .count()
                                    > 1;
        }

        private boolean cameTwice(Row row) {
            try {
                return pass.meanings(moment, row).size() > 1;
            } catch (Refusal refusal) {
                // The reading of the values comes to this row too, and tells of it.
                return false;
            }
        }
    }
}
