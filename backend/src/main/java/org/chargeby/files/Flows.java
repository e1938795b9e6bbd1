package org.chargeby.files;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chargeby.files.Hints.Consumption;
import org.chargeby.files.Hints.FileKind;
import org.chargeby.files.Unit.Dimension;
import org.chargeby.input.Refusal;

/**
 * The tracks that add up to a site's sun, to its use, and to the chargers' share of that use. Any may be empty, but not
 * both of the first two.
 */
record Flows(List<Track> sun, List<Track> use, List<Track> chargers) {
    private static final String WHAT = "power or energy";

    static Flows of(Choice choice, Pass pass) {
        Hints hints = pass.hints();
        List<Track> pool = Choice.prefer(
                choice.allowed().stream()
                        .filter(track -> choice.isNamed() || isPossible(track))
                        .toList(),
                track -> track.isPhysical() || (hints.unit() != null && track.meaning() == Meaning.SUN));
        List<Track> main = choice.isSum()
                ? choice.allowed()
                : choice.one(WHAT, hints.kind() == FileKind.CONSUMPTION ? uses(pool) : likeliest(pool, choice));
        boolean consumed = main.stream().anyMatch(track -> track.meaning().isConsumption())
                && !main.stream().allMatch(track -> Meaning.isFromSun(track.words()));
        if (consumed && hints.kind() == FileKind.SOLAR && !choice.isNamed()) {
            throw pass.layout()
                    .file()
                    .invalid("has no solar production: %s is consumption".formatted(Refusal.quote(Choice.name(main))));
        }
        if (consumed
                && main.stream()
                        .anyMatch(track -> track.meaning() == Meaning.SUN || track.meaning() == Meaning.FED_IN)) {
            throw Refusal.invalid("--column", "must not add consumption to sun");
        }
        choice.all().stream()
                .filter(other -> !main.contains(other)
                        && Parts.isPart(main.get(0))
                        && Parts.isPart(other)
                        && Parts.stem(other.words())
                                .equals(Parts.stem(main.get(0).words())))
                .limit(3)
                .forEach(other -> pass.note("%s seems to be another part of the same, and is not read."
                        .formatted(Refusal.quote(other.name()))));
        return of(main, consumed, choice, pass);
    }

    /** Whether its sun is only what a grid meter saw leave. */
    boolean isFedIn() {
        return !sun.isEmpty() && sun.stream().allMatch(track -> track.meaning() == Meaning.FED_IN);
    }

    Stream<Track> all() {
        return Stream.of(sun, use, chargers).flatMap(List::stream);
    }

    private static Flows of(List<Track> main, boolean consumed, Choice choice, Pass pass) {
        Hints hints = pass.hints();
        List<Track> read = choice.inUnits(WHAT, main, Dimension.POWER, Dimension.ENERGY);
        List<Track> others = beside(main, choice);
        List<Track> chargers = hints.consumption() == Consumption.TOTAL
                ? only(Parts.sums(meaning(others, Meaning.CHARGERS)))
                : List.of();
        if (hints.consumption() == Consumption.TOTAL && chargers.isEmpty()) {
            pass.note(
                    "It has no column of what the chargers took, so only an import can take that off, by the site's sessions.");
        }
        if (hints.kind() == null ? consumed : hints.kind() == FileKind.CONSUMPTION) {
            return new Flows(List.of(), read, chargers);
        }
        // What is fed in has had the use taken off already.
        if (hints.consumption() == Consumption.IGNORE
                || main.stream().allMatch(track -> track.meaning() == Meaning.FED_IN)) {
            return new Flows(read, List.of(), List.of());
        }
        List<List<Track>> uses = firstOf(
                Parts.sums(meaning(others, Meaning.USE).stream()
                        .filter(track -> !Meaning.isToUse(track.words()))
                        .toList()),
                ways(
                        choice.all().stream()
                                .filter(track ->
                                        track.label().equals(main.get(0).label()) && track.isPhysical())
                                .toList(),
                        Meaning::isToUse));
        List<Track> use = only(uses);
        if (use.isEmpty() && !uses.isEmpty()) {
            pass.note("Several of its columns may be the building's use, so none is taken off the sun.");
        }
        return new Flows(read, use, use.isEmpty() ? List.of() : chargers);
    }

    /** The production, else its ways, else what was fed in. A name that says nothing is the last resort. */
    private static List<List<Track>> likeliest(List<Track> pool, Choice choice) {
        List<Track> sun = meaning(pool, Meaning.SUN);
        List<List<Track>> uses =
                firstOf(Parts.sums(meaning(pool, Meaning.USE)), Parts.sums(meaning(pool, Meaning.DRAWN)));
        List<List<Track>> unknown = Parts.sums(meaning(pool, Meaning.UNKNOWN).stream()
                .filter(track -> uses.isEmpty() || (!track.column().sample().isEmpty() && !Choice.isDetail(track)))
                .toList());
        List<List<Track>> found = firstOf(
                Parts.sums(sun.stream()
                        .filter(track -> !track.column().sample().isEmpty())
                        .toList()),
                ways(pool, Meaning::isFromSun),
                Parts.sums(sun),
                Parts.sums(meaning(pool, Meaning.FED_IN)));
        if (!found.isEmpty()) {
            return found;
        }
        // Beside a consumption it may as well be the same thing again, unless it is ever nothing, as the sun is.
        if (!unknown.isEmpty()
                && !uses.isEmpty()
                && unknown.stream().noneMatch(parts -> parts.get(0).column().hasZero())) {
            throw choice.ask(
                    "does not say whether it holds sun beside its consumption",
                    Stream.concat(unknown.stream(), uses.stream()).toList());
        }
        return firstOf(
                unknown,
                uses,
                Parts.sums(meaning(pool, Meaning.CHARGERS)),
                choice.isNamed() ? Parts.sums(pool) : List.of());
    }

    private static List<List<Track>> uses(List<Track> pool) {
        return firstOf(
                Parts.sums(meaning(pool, Meaning.USE)),
                ways(pool, Meaning::isToUse),
                Parts.sums(meaning(pool, Meaning.DRAWN)),
                Parts.sums(meaning(pool, Meaning.UNKNOWN)),
                pool.size() == 1 && pool.get(0).meaning() != Meaning.SUN ? List.of(pool) : List.of());
    }

    /** The other tracks of the same place: with the same label, or with any if the labels name no second sun. */
    private static List<Track> beside(List<Track> main, Choice choice) {
        boolean onePlace = choice.all().stream()
                .allMatch(track ->
                        main.contains(track) || track.meaning() != main.get(0).meaning());
        return choice.all().stream()
                .filter(track -> !main.contains(track)
                        && track.isPhysical()
                        && !track.column().sample().isEmpty()
                        && (onePlace || track.label().equals(main.get(0).label())))
                .toList();
    }

    /** For each label, the flows that have one end in common, like "PV to grid" and "PV to battery". */
    private static List<List<Track>> ways(List<Track> pool, Predicate<String> test) {
        boolean inLabels =
                pool.stream().noneMatch(track -> test.test(track.column().words()));
        return Parts.grouped(
                        pool.stream()
                                .filter(track -> test.test(
                                        inLabels
                                                ? Column.words(track.label())
                                                : track.column().words()))
                                .toList(),
                        track -> (inLabels ? track.column().words() : track.label())
                                + track.unit().map(Unit::dimension))
                .stream()
                .filter(parts -> parts.size() > 1)
                .toList();
    }

    private static boolean isPossible(Track track) {
        return !track.isPrice()
                && (track.meaning() != Meaning.OTHER
                        || Meaning.isFromSun(track.words())
                        || Meaning.isToUse(track.words()));
    }

    private static List<Track> meaning(List<Track> pool, Meaning meaning) {
        return pool.stream().filter(track -> track.meaning() == meaning).toList();
    }

    private static List<Track> only(List<List<Track>> quantities) {
        List<List<Track>> best = quantities.isEmpty() ? quantities : Choice.likeliest(quantities);
        return best.size() == 1
                        && (best.get(0).size() > 1
                                || !Choice.isDetail(best.get(0).get(0)))
                ? best.get(0)
                : List.of();
    }

    @SafeVarargs
    private static List<List<Track>> firstOf(List<List<Track>>... ranks) {
        for (List<List<Track>> rank : ranks) {
            if (!rank.isEmpty()) {
                return rank;
            }
        }
        return List.of();
    }
}
