package org.chargeby.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.input.Json;
import org.jspecify.annotations.Nullable;

/** A file of what a site has used, which says nothing of its sun. */
public final class ConsumptionFile implements DataFile {
    private final Use use;
    private final Overview overview;

    ConsumptionFile(Pass pass, SeriesReader reader, Flows flows) {
        use = new Use(pass, reader, flows);
        pass.note("It holds consumption, which counts as the building's load and never as sun.");
        if (flows.use().stream().anyMatch(track -> track.meaning() == Meaning.DRAWN)) {
            pass.note("It is what came from the grid, so the building used more whenever panels covered a part.");
        }
        overview = reader.overview(use.columns(), obstacle(flows, pass.hints()));
    }

    /** The mean load of each quarter hour that the file covers, oldest first, with no sun. */
    public List<Reading> readings() {
        return use.total()
                .quarters()
                .map(quarter -> new Reading(quarter, 0, use.watts(quarter)))
                .toList();
    }

    /** Whether the file has a column of what the chargers took, which has been taken off. */
    public boolean isWithoutChargers() {
        return use.isWithoutChargers();
    }

    @Override
    public Overview overview() {
        return overview;
    }

    @Override
    public ObjectNode figures() {
        return Json.object()
                .put("kind", "consumption")
                .put("totalKwh", use.kwh())
                .put("peakKw", use.total().peak().kw());
    }

    private @Nullable String obstacle(Flows flows, Hints hints) {
        if (hints.consumption() == Hints.Consumption.IGNORE) {
            return "holds only consumption, so nothing is left without it";
        }
        return hints.kind() == null && flows.use().stream().allMatch(track -> track.meaning() == Meaning.CHARGERS)
                ? "holds what chargers took, which is neither sun nor the building's load"
                : use.total().obstacle();
    }
}
