package org.chargeby.files;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.files.Unit.Dimension;
import org.chargeby.input.Refusal;
import org.chargeby.input.UserFile;

/** Chooses among a file's tracks, by what the user has named and by what their own names say. It asks where two tie. */
final class Choice {
    private static final Pattern DETAIL = Pattern.compile(
            "\\bdc\\b|\\bph(s|ase)|\\bl[123]\\b|string|mppt|forecast|prognose|expected|request|wish|stated|\\b(min|max|peak)\\b|intraday|\\binc(l\\.?|luding)? vat|congestion|loss");
    private static final Pattern GAS = Pattern.compile("\\bga[sz]");
    private static final int MOST_OFFERED = 50;

    private final UserFile file;
    private final Hints hints;
    private final List<Track> all;
    private final List<Track> allowed;
    private final boolean added;

    Choice(UserFile file, Hints hints, List<Track> all) {
        this.file = file;
        this.hints = hints;
        this.all = all;
        String wanted = hints.column();
        List<Track> named = wanted == null ? all : named(wanted);
        added = wanted != null && named.isEmpty() && wanted.contains("+");
        allowed = wanted != null && added
                ? Arrays.stream(wanted.split(wanted.contains(" + ") ? " \\+ " : "\\+", -1))
                        .flatMap(name -> one("values", Parts.sums(required(name, named(name)))).stream())
                        .distinct()
                        .toList()
                : wanted == null ? all : required(wanted, named);
    }

    /** Every track of the file. */
    List<Track> all() {
        return all;
    }

    /** Those that {@code --column} names, or all without it. */
    List<Track> allowed() {
        return allowed;
    }

    boolean isNamed() {
        return hints.column() != null;
    }

    /** Whether the user has asked for the sum of several, as in "East + West". */
    boolean isSum() {
        return added;
    }

    /** A file with both a production and a price is a solar file. */
    boolean isPrices() {
        return Unit.hinted(hints)
                .map(unit -> unit.dimension() == Dimension.PRICE)
                .orElseGet(() -> allowed.stream().anyMatch(Track::isPrice)
                        && allowed.stream().noneMatch(track -> track.meaning() == Meaning.SUN && track.isPhysical()));
    }

    /** The first that has a price for a time gives it. */
    List<Track> price() {
        if (added) {
            throw Refusal.invalid("--column", "must name one column of prices");
        }
        List<Track> pool = prefer(prefer(allowed, track -> track.isIn(Dimension.PRICE)), Track::isPrice);
        pool = prefer(pool, track -> !GAS.matcher(track.words()).find());
        return inUnits("prices", one("prices", Parts.auctions(pool)), Dimension.PRICE);
    }

    /** The likeliest of some quantities, each of which may be in parts. */
    List<Track> one(String what, List<List<Track>> quantities) {
        if (quantities.isEmpty()) {
            throw file.invalid("has no column of numbers for %s%s"
                    .formatted(
                            what,
                            all.isEmpty()
                                    ? ""
                                    : " among "
                                            + Layout.quoted(all.stream()
                                                    .map(Track::name)
                                                    .toList())));
        }
        List<List<Track>> best = likeliest(quantities);
        if (best.size() > 1) {
            throw ask("has several columns or labels that may hold the " + what, best);
        }
        return best.get(0);
    }

    static List<List<Track>> likeliest(List<List<Track>> quantities) {
        List<List<Track>> best = prefer(
                quantities,
                parts -> parts.stream()
                        .anyMatch(track -> !track.column().sample().isEmpty()));
        best = prefer(
                best,
                parts -> parts.size() == 1
                        ? !isDetail(parts.get(0))
                        : !DETAIL.matcher(Parts.stem(parts.get(0).column().words()))
                                .find());
        // Labels are different things, even if only one of them is in parts or is an energy.
        if (best.stream()
                                .map(parts ->
                                        Parts.stem(Column.words(parts.get(0).label())))
                                .distinct()
                                .count()
                        > 1
                && !areOneThing(best)) {
            return best;
        }
        best = prefer(best, parts -> parts.size() == 1);
        // A power beside an energy is the same thing twice, and the energy is the more exact.
        List<List<Track>> energies = prefer(best, parts -> parts.get(0).isIn(Dimension.ENERGY));
        return finest(energies.size() == 1 ? energies : best);
    }

    Refusal ask(String complaint, List<List<Track>> quantities) {
        List<String> names = quantities.stream().map(Choice::name).toList();
        Track one = quantities.get(0).get(0);
        boolean addable = one.meaning() != Meaning.UNKNOWN
                && !one.isPrice()
                && quantities.stream()
                        .map(parts -> parts.get(0))
                        .allMatch(other ->
                                other.meaning() == one.meaning() && other.unit().equals(one.unit()))
                // Beside its total, or beside "PV" itself, "PV east" would be counted twice.
                && names.stream()
                        .map(Parts::wordsOf)
                        .noneMatch(own -> own.isEmpty()
                                || names.stream()
                                                .map(Parts::wordsOf)
                                                .filter(other -> other.containsAll(own))
                                                .count()
                                        > 1);
        return file.invalid("%s: choose one of %s with --column%s"
                        .formatted(
                                complaint,
                                Layout.quoted(names),
                                addable ? ". If they are parts of one whole, name them all with + between them" : ""))
                .with("columns", names.stream().limit(MOST_OFFERED).toList());
    }

    /** The tracks with the units that they are to be read in. */
    List<Track> inUnits(String what, List<Track> parts, Dimension... dimensions) {
        return parts.stream()
                .map(part -> {
                    Track track = Unit.hinted(hints).map(part::in).orElse(part);
                    Unit unit = track.unit()
                            .orElseThrow(() -> file.invalid(
                                    "gives no unit for %s: say which with --unit (%s), or in the column's name"
                                            .formatted(Refusal.quote(track.name()), Unit.CHOICES)));
                    if (!List.of(dimensions).contains(unit.dimension())) {
                        throw file.invalid("has %s in %s, which is no unit of %s: see --column, --unit and --kind"
                                .formatted(Refusal.quote(track.name()), unit.name(), what));
                    }
                    return track;
                })
                .toList();
    }

    /** Whether it is a side of something, like one phase, a maximum or a forecast. */
    static boolean isDetail(Track track) {
        return track.column().says(DETAIL);
    }

    static String name(List<Track> parts) {
        return parts.stream().map(Track::name).collect(Collectors.joining(" + "));
    }

    /** Those that are so, or all if none is. */
    static <T> List<T> prefer(List<T> all, Predicate<T> test) {
        List<T> some = all.stream().filter(test).toList();
        return some.isEmpty() ? all : some;
    }

    /** Two labels that both say what they measure, one as a power and one as an energy. */
    private static boolean areOneThing(List<List<Track>> quantities) {
        return quantities.size() == 2
                && quantities.stream()
                        .allMatch(parts -> parts.get(0).meaning() != Meaning.UNKNOWN
                                && parts.get(0).isPhysical())
                && quantities.get(0).get(0).isIn(Dimension.POWER)
                        != quantities.get(1).get(0).isIn(Dimension.POWER);
    }

    /** Columns of one name are the same thing twice if they agree, or if one sums up the other over longer times. */
    private static List<List<Track>> finest(List<List<Track>> quantities) {
        List<Track> fullest = Collections.max(
                quantities,
                Comparator.comparingInt(parts -> parts.get(0).column().sample().size()));
        Track own = fullest.get(0);
        boolean same = quantities.stream()
                .map(parts -> parts.get(0))
                .allMatch(other -> other.words().equals(own.words())
                        && (other.column().sample().equals(own.column().sample())
                                || 3 * other.column().sample().size()
                                        < 2 * own.column().sample().size()));
        return same ? List.of(fullest) : quantities;
    }

    /** By the whole name, else the label's or the column's, else by some of its words. */
    private List<Track> named(String name) {
        String wanted = Column.words(name);
        return Stream.<Predicate<Track>>of(
                        track -> Column.words(track.name()).equals(wanted),
                        track -> Column.words(track.label()).equals(wanted)
                                || track.column().words().equals(wanted),
                        track -> holds(Column.words(track.name()), wanted),
                        track -> holds(track.words(), wanted) || holds(track.described(), wanted),
                        track -> Arrays.stream(wanted.split(" ")).allMatch(word -> holds(track.words(), word)))
                .map(test -> all.stream().filter(test).toList())
                .filter(found -> !wanted.isEmpty() && !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** NO1 is not in NO12. */
    private static boolean holds(String words, String wanted) {
        return Pattern.compile("(?<!\\d)" + Pattern.quote(wanted) + "(?!(?<=\\d)\\d)")
                .matcher(words)
                .find();
    }

    private List<Track> required(String name, List<Track> found) {
        if (found.isEmpty()) {
            List<String> names = all.stream().map(Track::name).toList();
            throw file.invalid("has no column or label of values called %s: choose one of %s"
                            .formatted(Refusal.quote(name.strip()), Layout.quoted(names)))
                    .with("columns", names.stream().limit(MOST_OFFERED).toList());
        }
        return found;
    }
}
