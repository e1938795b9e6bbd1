package org.chargeby.files;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.chargeby.input.Numbers;
import org.chargeby.input.Refusal;

/** Chooses the column of values that a file is about, by what its name says. */
final class Choice {
    private static final Pattern SUN = Pattern.compile(
            "produ|solar|\\bpv|photovolt|yield|generat|erzeug|ertrag|opwek|opbrengst|output|out\\b|surplus|inverter");
    private static final Pattern BUILDING =
            Pattern.compile("consum|verbrauch|verbruik|consomm|\\bload\\b|building|house|usage");
    private static final Pattern PART = Pattern.compile(
            "\\b(own|self|direct)|eigen|direkt|autocons|batter|\\bgrid\\b|netz|export|import|feed|einspeis|bezug");
    private static final Pattern DETAIL = Pattern.compile(
            "\\bdc\\b|\\bph(s|ase)|\\bl[123]\\b|string|mppt|forecast|prognose|request|wish|stated|reactive|\\b(min|max|peak)\\b|intraday|\\binc(l\\.?|luding)? vat|saving");
    private static final Pattern UNIT_COLUMN = Pattern.compile("^(unit|einheit)");

    /** A column and the unit of its values. */
    record Chosen(Column column, Unit unit) {}

    private final Layout layout;
    private final Hints hints;
    private final List<Column> candidates;

    Choice(Layout layout, Hints hints, List<Moment> moments) {
        this.layout = layout;
        this.hints = hints;
        Predicate<Column> holdsValues = column -> (column.mostly(Numbers::isNumber)
                        || (column.sample().isEmpty() && !column.name().isEmpty()))
                && moments.stream()
                        .noneMatch(moment -> moment.column().index() == column.index()
                                || moment.date().index() == column.index())
                && !column.words().matches("year|month|day|hour|minute|jahr|monat|tag|stunde");
        List<Column> plain = layout.columns().stream().filter(holdsValues).toList();
        boolean unexplained = plain.size() > 1
                && plain.stream().noneMatch(column -> Unit.of(column).isPresent() || Unit.isPrice(column.words()));
        candidates =
                unexplained ? layout.explained().stream().filter(holdsValues).toList() : plain;
    }

    /** A file with both a production and a price is a solar file. */
    boolean isPrices() {
        return Unit.hinted(hints)
                .map(unit -> unit.dimension() == Unit.Dimension.PRICE)
                .orElseGet(() -> named().map(column -> Unit.isPrice(column.words()))
                        .orElseGet(() -> candidates.stream().anyMatch(column -> Unit.isPrice(column.words()))
                                && candidates.stream().noneMatch(column -> column.says(SUN) && isPhysical(column))));
    }

    Chosen solar() {
        return best(
                "solar power or energy",
                Set.of(Unit.Dimension.POWER, Unit.Dimension.ENERGY),
                column -> (column.says(SUN) ? 4 : 0) - (column.says(BUILDING) || column.says(PART) ? 3 : 0));
    }

    Chosen price() {
        return best("prices", Set.of(Unit.Dimension.PRICE), column -> Unit.isPrice(column.words()) ? 2 : 0);
    }

    Chosen energy() {
        return best(
                "energy",
                Set.of(Unit.Dimension.ENERGY),
                column -> column.words().matches(".*(energ|deliver|total|charged|consum).*") ? 1 : 0);
    }

    /** The whole of the building's use, if one column beside the solar one clearly is that. */
    Optional<Chosen> building(Chosen solar) {
        List<Chosen> found = candidates.stream()
                .filter(column -> column.index() != solar.column.index()
                        && column.says(BUILDING)
                        && !column.says(PART)
                        && !column.says(DETAIL)
                        && isPhysical(column))
                .map(column -> new Chosen(column, Unit.of(column).orElseThrow()))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** The column that {@code --column} names, by its whole name or by the only one that holds those words. */
    Optional<Column> named() {
        return Optional.ofNullable(hints.column()).map(Column::words).flatMap(wanted -> {
            List<Column> holding = candidates.stream()
                    .filter(column -> column.words().contains(wanted))
                    .toList();
            return holding.stream()
                    .filter(column -> holding.size() == 1 || column.words().equals(wanted))
                    .findFirst();
        });
    }

    List<Column> candidates() {
        return candidates;
    }

    private Chosen best(String what, Set<Unit.Dimension> dimensions, ToIntFunction<Column> likelihood) {
        Column column = named().orElseGet(() -> {
            List<Column> fitting = candidates.stream()
                    .filter(each -> Unit.of(each)
                            .filter(unit -> dimensions.contains(unit.dimension()))
                            .isPresent())
                    .toList();
            return likeliest(
                    what,
                    fitting.isEmpty() ? candidates : fitting,
                    each -> 2 * likelihood.applyAsInt(each)
                            - (each.says(DETAIL) ? 5 : 0)
                            - (each.sample().isEmpty() ? 1 : 0));
        });
        Unit unit = Unit.hinted(hints)
                .or(() -> Unit.of(column))
                .or(this::unitColumn)
                .orElseThrow(() -> layout.file()
                        .invalid("gives no unit for %s: say which with --unit (%s)"
                                .formatted(Refusal.quote(column.name()), Unit.CHOICES)));
        if (!dimensions.contains(unit.dimension())) {
            throw layout.file()
                    .invalid("has %s in %s, which is no unit of %s: see --column, --unit and --kind"
                            .formatted(Refusal.quote(column.name()), unit.name(), what));
        }
        return new Chosen(column, unit);
    }

    private Column likeliest(String what, List<Column> pool, ToIntFunction<Column> score) {
        int highest = pool.stream()
                .mapToInt(score)
                .max()
                .orElseThrow(() -> layout.file()
                        .invalid("has no column of numbers for %s among %s"
                                .formatted(what, Layout.names(layout.columns()))));
        List<Column> best = pool.stream()
                .filter(column -> score.applyAsInt(column) == highest)
                .toList();
        // A power beside an energy is the same thing twice, and the energy is the more exact.
        List<Column> energies = best.stream()
                .filter(column -> Unit.of(column)
                        .filter(unit -> unit.dimension() == Unit.Dimension.ENERGY)
                        .isPresent())
                .toList();
        if (best.size() > 1 && energies.size() != 1) {
            throw layout.file()
                    .invalid("has several columns that may hold the %s: choose one of %s with --column"
                            .formatted(what, Layout.names(best)));
        }
        return best.size() > 1 ? energies.get(0) : best.get(0);
    }

    private Optional<Unit> unitColumn() {
        return layout.columns().stream()
                .filter(column -> column.says(UNIT_COLUMN)
                        && column.sample().stream().distinct().count() == 1)
                .flatMap(column -> Unit.in(Column.words(column.sample().get(0))).stream())
                .findFirst();
    }

    private static boolean isPhysical(Column column) {
        return Unit.of(column)
                .filter(unit -> unit.dimension() != Unit.Dimension.PRICE)
                .isPresent();
    }
}
