package org.chargeby.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.files.Choice.Chosen;
import org.chargeby.input.Json;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** A file of a site's solar production, and perhaps of its building's use. */
public final class SolarFile implements DataFile {
    private final Amounts solar;
    private final @Nullable Amounts building;
    private final Overview overview;

    SolarFile(Pass pass, Moment moment, Choice choice, @Nullable String sensor) {
        Chosen produced = choice.solar();
        Optional<Chosen> consumed = choice.building(produced);
        Series series = new Series(
                pass,
                moment,
                Stream.concat(Stream.of(produced), consumed.stream()).toList(),
                sensor);
        solar = new Amounts(series, 0, produced, pass);
        building = consumed.map(column -> new Amounts(series, 1, column, pass)).orElse(null);
        Map<String, String> columns =
                new HashMap<>(Map.of("time", moment.column().name(), "solar", describe(produced, solar)));
        if (building != null) {
            columns.put("building", describe(consumed.orElseThrow(), building));
            pass.note("Only what the building leaves counts as sun for the cars.");
        }
        overview = pass.overview(series.first(), series.last(), columns, Amounts.obstacle(series, pass.hints()));
    }

    /** The mean powers of each quarter hour that the file covers, oldest first. */
    public List<Reading> readings() {
        return solar.quarters()
                .map(quarter -> new Reading(
                        quarter,
                        solar.at(quarter).orElseThrow().watts(),
                        Optional.ofNullable(building)
                                .flatMap(used -> used.at(quarter))
                                .map(Power::watts)
                                .orElse(null)))
                .toList();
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
        return building == null ? figures : figures.put("buildingKwh", building.totalKwh());
    }

    private static String describe(Chosen chosen, Amounts amounts) {
        return "%s, as %s in %s"
                .formatted(chosen.column().name(), amounts.kind(), chosen.unit().name());
    }
}
