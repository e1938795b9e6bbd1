package org.chargeby.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import org.chargeby.files.Hints.FileKind;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.input.UserFile;

/** A solar, price or session file that has been read. */
public sealed interface DataFile permits SolarFile, PriceFile, SessionFile {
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
        return json.putPOJO("columns", overview.columns())
                .putPOJO("skipped", overview.skipped())
                .putPOJO("notes", overview.notes())
                .put("obstacle", overview.obstacle() == null ? null : "It " + overview.obstacle());
    }

    /** The result is of the kind that the hints name, if they do. */
    static DataFile read(UserFile file, Hints hints) {
        if (hints.year() != null && (hints.year() < 2001 || hints.year() > 2199)) {
            throw Refusal.invalid("--year", "must be from 2001 to 2199");
        }
        Layout layout = Layout.of(file);
        List<Moment> moments = Moment.all(layout, hints.year());
        if (moments.isEmpty()) {
            throw file.invalid("has no column of dates and times among %s: write them like 2026-03-01 17:00"
                    .formatted(Layout.names(layout.columns())));
        }
        Choice choice = new Choice(layout, hints, moments);
        Optional<SessionFile.Columns> stays = SessionFile.Columns.in(layout, moments);
        boolean sessions = hints.kind() == null
                ? stays.filter(found -> found.areSessions(layout)).isPresent()
                : hints.kind() == FileKind.SESSIONS;
        String sensor = choice.named().isEmpty() ? hints.column() : null;
        if (sensor != null && (sessions || Series.sensors(layout).isEmpty())) {
            throw file.invalid("has no one column %s: choose one of %s"
                    .formatted(Refusal.quote(sensor), Layout.names(choice.candidates())));
        }
        if (sessions) {
            SessionFile.Columns columns = stays.orElseThrow(() -> file.invalid(
                    "has no column for the departure among %s: sessions need an arrival, a departure and an energy"
                            .formatted(Layout.names(layout.columns()))));
            return new SessionFile(new Pass(layout, hints, columns.moments()), columns, choice);
        }
        Moment moment = stays.map(SessionFile.Columns::start).orElse(moments.get(0));
        Pass pass = new Pass(layout, hints, List.of(moment));
        return (hints.kind() == null ? choice.isPrices() : hints.kind() == FileKind.PRICES)
                ? new PriceFile(pass, moment, choice, sensor)
                : new SolarFile(pass, moment, choice, sensor);
    }
}
