package org.chargeby.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import org.chargeby.files.Hints.FileKind;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.input.UserFile;

/** A solar, consumption, price or session file that has been read. */
public sealed interface DataFile permits SolarFile, ConsumptionFile, PriceFile, SessionFile {
    Overview overview();

    /** Its kind, and the totals to check it by. */
    ObjectNode figures();

    /** All that {@code inspect} and the preview of an upload say. */
    default ObjectNode toJson() {
        ObjectNode json = Json.object().set("kind", figures().get("kind"));
        Overview overview = overview();
        json.put("rows", overview.rows())
                .put("from", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(overview.from()))
                .put("to", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(overview.to()))
                .setAll(figures());
        json.putPOJO("columns", overview.columns()).putPOJO("skipped", overview.skipped());
        overview.notes().forEach(json.putArray("notes")::add);
        return json.put("obstacle", overview.obstacle() == null ? null : "It " + overview.obstacle());
    }

    /** The result is of the kind that the hints name, if they do. */
    static DataFile read(UserFile file, Hints hints) {
        if (hints.year() != null && (hints.year() < 2001 || hints.year() > 2199)) {
            throw Refusal.invalid("--year", "must be from 2001 to 2199");
        }
        Layout layout = Layout.of(file);
        List<Moment> moments = Moments.all(layout, hints);
        if (moments.isEmpty()) {
            throw file.invalid("has no column of dates and times among %s: write them like 2026-03-01 17:00"
                    .formatted(Layout.names(layout.columns())));
        }
        Optional<Stays> stays = Stays.in(layout, moments);
        if (hints.kind() == null
                ? stays.filter(found -> found.areSessions(layout)).isPresent()
                : hints.kind() == FileKind.SESSIONS) {
            Stays columns = stays.orElseThrow(() -> file.invalid(
                    "has no column for the departure among %s: sessions need an arrival, a departure and an energy"
                            .formatted(Layout.names(layout.columns()))));
            return new SessionFile(
                    new Pass(layout, hints, columns.moments()),
                    columns,
                    new Choice(file, hints, Tracks.of(layout, moments, Labels.none())));
        }
        Moment moment = stays.map(Stays::start).orElse(moments.get(0));
        Pass pass = new Pass(layout, hints, List.of(moment));
        Labels labels = Labels.of(pass, moment, moments);
        Choice choice = new Choice(file, hints, Tracks.of(layout, moments, labels));
        if (hints.kind() == null ? choice.isPrices() : hints.kind() == FileKind.PRICES) {
            List<Track> prices = choice.price();
            if (hints.kind() == null
                    && choice.all().stream()
                            .anyMatch(track ->
                                    track.isPhysical() && track.meaning().isConsumption())) {
                pass.note("It also holds consumption, which is read with --kind consumption.");
            }
            return new PriceFile(pass, new SeriesReader(pass, moment, labels, prices, prices), prices);
        }
        Flows flows = Flows.of(choice, pass);
        boolean sunny = !flows.sun().isEmpty();
        SeriesReader reader = new SeriesReader(
                pass,
                moment,
                labels,
                sunny ? flows.sun() : flows.use(),
                flows.all().toList());
        if (!sunny) {
            return new ConsumptionFile(pass, reader, flows);
        }
        if (flows.isFedIn()
                && hints.kind() == null
                && !choice.isNamed()
                && choice.all().stream().anyMatch(track -> track.meaning().isConsumption())) {
            // A grid meter has a register for feeding in even where there are no panels.
            if (reader.of(flows.sun()).stream().allMatch(Series::isAllZero)) {
                return read(file, hints.of(FileKind.CONSUMPTION));
            }
            pass.note("It also holds consumption, which is read with --kind consumption.");
        }
        return new SolarFile(pass, reader, flows);
    }
}
