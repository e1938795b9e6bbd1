package org.chargeby.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** A file of a site's solar production, and perhaps of its building's use. */
public final class SolarFile implements DataFile {
    /** The darkest hour of the day has less than this share of the brightest, even under the midnight sun. */
    private static final double DARK = 0.03;

    private final Amounts solar;
    private final @Nullable Use building;
    private final Overview overview;

    SolarFile(Pass pass, SeriesReader reader, Flows flows) {
        solar = new Amounts(reader.of(flows.sun()), true, pass);
        building = reader.of(flows.use()).isEmpty() ? null : new Use(pass, reader, flows);
        Map<String, String> columns = new HashMap<>(Map.of("solar", solar.describe()));
        if (building != null) {
            columns.putAll(building.columns());
            pass.note("Only what the building leaves counts as sun for the cars.");
        }
        if (flows.isFedIn()) {
            pass.note("What was fed into the grid counts as the sun that was spare.");
        }
        if (solar.totalKwh().signum() == 0) {
            pass.note("All of its sun is zero: if other values were meant, see --column and --kind.");
        }
        String obstacle = solar.obstacle();
        overview = reader.overview(columns, obstacle != null ? obstacle : doubt(pass, flows));
    }

    /** The mean powers of each quarter hour that the file covers, oldest first. Portals leave the night's sun empty. */
    public List<Reading> readings() {
        return Stream.concat(
                        solar.quarters(),
                        building == null ? Stream.of() : building.total().quarters())
                .sorted()
                .distinct()
                .map(quarter -> new Reading(
                        quarter,
                        solar.at(quarter).orElse(Power.ZERO).watts(),
                        building == null ? null : building.watts(quarter)))
                .toList();
    }

    /** Whether the file has a column of what the chargers took, which has been taken off the building's use. */
    public boolean isWithoutChargers() {
        return building != null && building.isWithoutChargers();
    }

    @Override
    public Overview overview() {
        return overview;
    }

    @Override
    public ObjectNode figures() {
        ObjectNode figures = Json.object()
                .put("kind", "solar")
                .put("totalKwh", solar.totalKwh())
                .put("peakKw", solar.peak().kw());
        return building == null ? figures : figures.put("buildingKwh", building.kwh());
    }

    /** Values whose name does not say that they are sun must at least look like it. */
    private @Nullable String doubt(Pass pass, Flows flows) {
        List<Track> sun = flows.sun();
        if (sun.stream().allMatch(track -> track.meaning() == Meaning.SUN || Meaning.isFromSun(track.words()))) {
            return null;
        }
        String name = Refusal.quote(Choice.name(sun));
        Map<Integer, Double> byHour = solar.quarters()
                .collect(Collectors.groupingBy(
                        quarter -> quarter.atZone(pass.zone()).getHour(),
                        Collectors.averagingLong(
                                quarter -> solar.at(quarter).orElseThrow().watts())));
        DoubleSummaryStatistics hours =
                byHour.values().stream().mapToDouble(watts -> watts).summaryStatistics();
        boolean neverDark = byHour.size() == 24 && hours.getMin() > DARK * hours.getMax();
        boolean said = flows.isFedIn()
                || (pass.hints().kind() == Hints.FileKind.SOLAR
                        && sun.stream().noneMatch(track -> track.meaning().isConsumption()));
        if (!neverDark && !solar.hasBothSigns()) {
            if (!said && pass.hints().kind() == null) {
                pass.note("Nothing in it says that %s is sun: if it is consumption, say so with --kind consumption."
                        .formatted(name));
            }
            return null;
        }
        String sign = "has %s %s"
                .formatted(name, neverDark ? "at every hour of the night" : "with both signs, as a grid meter has");
        if (said) {
            pass.note("It " + sign + ": check that this is sun.");
            return null;
        }
        return sign + ", so that is not sun: if it is what the site drew, say so with --kind consumption";
    }
}
