package org.chargeby.files;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.chargeby.files.Unit.Dimension;
import org.chargeby.input.Numbers;
import org.chargeby.input.Row;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** What a session took: a column of its own, or else its meter's reading at the stop less that at the start. */
final class Charged {
    private static final Pattern METER = Pattern.compile("meter|value|reading|z[äa]hler|stand\\b|index|register|wert");
    private static final Pattern ENERGY =
            Pattern.compile("energ|deliver|charged|consum|consomm|verbr|geladen|volume|usage");
    private static final Pattern WHOLE = Pattern.compile("\\d{1,12}(\\.0{1,2})?|\\d\\.\\d+[eE]\\+?\\d\\d?");
    private static final long MOST_WH = 999_000;
    private static final long HIGHEST_READING_WH = 1_000_000_000_000L;

    private final Pass pass;
    private final Track amount;
    private final @Nullable Track before;
    private final Unit unit;
    private final Numbers numbers;

    Charged(Pass pass, Choice choice) {
        this.pass = pass;
        List<Track> pool = choice.allowed().stream()
                .filter(track -> !track.isPrice()
                        && (track.isIn(Dimension.ENERGY)
                                || choice.isNamed()
                                || (track.unit().isEmpty()
                                        && track.meaning() != Meaning.OTHER
                                        && !Moments.isDuration(track.column()))))
                .toList();
        Optional<Track> start = reading(choice.all(), Moment.START);
        Optional<Track> stop = reading(choice.all(), Moment.END);
        boolean metered = start.isPresent() && stop.isPresent();
        List<Track> own = pool.stream()
                .filter(track -> !metered
                        || (!track.equals(start.get())
                                && !track.equals(stop.get())
                                && !track.column().sample().isEmpty()
                                && (choice.isNamed()
                                        || track.isIn(Dimension.ENERGY)
                                        || track.column().says(ENERGY))))
                .toList();
        if (metered && own.isEmpty()) {
            before = start.get();
            amount = choice.inUnits("energy", List.of(byOcpp(before, stop.get())), Dimension.ENERGY)
                    .get(0);
        } else {
            before = null;
            List<Track> likely = Choice.prefer(own, track -> track.isIn(Dimension.ENERGY));
            likely = Choice.prefer(
                    likely,
                    track -> track.column().says(ENERGY) || track.words().contains("total"));
            likely = Choice.prefer(
                    likely,
                    track -> !List.of(Meaning.SUN, Meaning.OTHER, Meaning.DRAWN).contains(track.meaning()));
            amount = choice.inUnits(
                            "energy",
                            choice.one("energy", likely.stream().map(List::of).toList()),
                            Dimension.ENERGY)
                    .get(0);
        }
        unit = amount.unit().orElseThrow();
        numbers = new Numbers(
                0,
                Math.max(1, (long) ((before == null ? MOST_WH : HIGHEST_READING_WH) / Math.pow(10, unit.power()))),
                unit.name());
    }

    Column column() {
        return amount.column();
    }

    String describe() {
        return amount.name() + (before == null ? "" : " less " + before.name()) + ", in " + unit.name();
    }

    /** Empty if the row does not say. */
    Optional<Energy> of(Row row) {
        Optional<BigDecimal> taken = pass.number(row, amount.column(), numbers);
        if (before != null) {
            Optional<BigDecimal> start = pass.number(row, before.column(), numbers);
            taken = taken.flatMap(stop -> start.map(stop::subtract));
        }
        Optional<Energy> energy = taken.map(number -> Energy.ofKwh(number.scaleByPowerOfTen(unit.power() - 3)));
        if (before != null
                && energy.filter(each -> each.wh() < 0 || each.wh() > MOST_WH).isPresent()) {
            throw pass.layout()
                    .cell(row, amount.column())
                    .invalid("must be from 0 to 999 kWh above %s: is it in %s?".formatted(before.name(), unit.name()));
        }
        return energy;
    }

    private static Optional<Track> reading(List<Track> tracks, Pattern end) {
        return tracks.stream()
                .filter(track -> track.column().says(end)
                        && track.meaning() != Meaning.OTHER
                        && !track.column().words().contains("odometer")
                        && (track.column().says(METER) || track.isIn(Dimension.ENERGY)))
                .findFirst();
    }

    /** Chargers report whole Wh. Readings that rise by thousands in a session can be nothing else. */
    private Track byOcpp(Track start, Track stop) {
        long[] gains = pass.layout().sample().stream()
                .map(row -> List.of(
                        row.cell(start.column().index()), row.cell(stop.column().index())))
                .filter(ends -> ends.stream().allMatch(WHOLE.asMatchPredicate()))
                .mapToLong(ends -> Math.round(Double.parseDouble(ends.get(1)) - Double.parseDouble(ends.get(0))))
                .filter(gain -> gain > 0)
                .sorted()
                .toArray();
        return stop.unit().isEmpty() && gains.length > 0 && gains[gains.length / 2] > MOST_WH / 1000
                ? stop.in(Unit.in("wh").orElseThrow())
                : stop;
    }
}
