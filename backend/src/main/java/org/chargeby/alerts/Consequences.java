package org.chargeby.alerts;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.chargeby.charging.Alert;
import org.chargeby.charging.Event;
import org.chargeby.charging.stay.Session;
import org.chargeby.db.CardRow;
import org.chargeby.db.DepartureRow;
import org.chargeby.db.DriverRow;
import org.chargeby.db.LineRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.BayName;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.units.Energy;

/** Says what alerts mean for each driver, as things stand now. Names are looked up, so an erased one is gone. */
final class Consequences {
    private final Tx tx;
    private final Matters matters;
    private final AlertWords words;
    private final ZoneId zone;
    private final List<SessionRow> present;

    Consequences(Tx tx, SiteRow site, Matters matters, AlertWords words) {
        this.tx = tx;
        this.matters = matters;
        this.words = words;
        zone = SiteSettings.stored(site.settings).zone();
        present = Stream.concat(
                        tx.sessions().running(site.id).stream(),
                        tx.sessions().unsettled(site.id).stream().filter(row -> row.awaitedUntil != null))
                .toList();
    }

    /** Takes the alerts of one story, of which the first is the kind that it is about. */
    List<String> of(List<Matter> story) {
        List<String> lines = new ArrayList<>(
                story.stream().flatMap(matter -> of(matter).stream()).toList());
        Matter first = story.get(0);
        if (first.alert().stands()
                && List.of(Matter.FAULT, Alert.CHARGER_AWAY.name()).contains(first.kind())) {
            present.stream()
                    .filter(row -> story.stream().anyMatch(matter -> isAt(row, matter)))
                    .filter(row -> story.stream()
                            .noneMatch(matter -> matter.session() != null && matter.session().id == row.id))
                    .forEach(row -> lines.add(
                            row.trouble == null ? words.say("driver.there", who(row), BayName.of(row)) : atRisk(row)));
            if (lines.isEmpty()) {
                lines.add(words.say("driver.none"));
            }
        }
        return lines;
    }

    private Optional<String> of(Matter matter) {
        SessionRow row = matter.session();
        if (matter.kind().startsWith("DEPARTURE_")) {
            return matters.row(DepartureRow.class, matter.alert()).map(departure -> due(matter, departure));
        }
        if (row == null) {
            return Optional.empty();
        }
        if (matter.kind().equals(Alert.DEADLINE_MISSED.name())) {
            if (!matter.alert().stands()) {
                return Optional.of(words.say("driver.notShort", who(row), matter.name()));
            }
            return matters.row(LineRow.class, matter.alert())
                    .filter(line -> line.shortWh != null)
                    .map(line -> words.say(
                            "driver.short",
                            who(row),
                            matter.name(),
                            words.energy(new Energy(requireNonNull(line.shortWh))),
                            words.time(line.deadline, zone)));
        }
        if (!matter.kind().equals(Matter.AT_RISK)) {
            return Optional.of(words.say("driver.of", who(row), matter.name(), words.time(row.startedAt, zone)));
        }
        if (!matter.alert().stands()) {
            return Optional.of(
                    words.say(isOnCourse(row) ? "driver.onCourse" : "driver.wasAtRisk", who(row), matter.name()));
        }
        return Optional.of(atRisk(row) + (matter.awaitsDriver() ? " " + words.say("driver.mustRestart") : ""));
    }

    /** Such an alert also ends when the time to leave has come, with or without the energy. */
    private String due(Matter matter, DepartureRow departure) {
        Instant endedAt = matter.alert().endedAt();
        return words.say(
                endedAt == null || endedAt.isBefore(departure.leavesAt) ? "driver.due" : "driver.wasDue",
                matter.name(),
                words.energy(new Energy(departure.energyWh)),
                words.time(departure.leavesAt, zone));
    }

    private String atRisk(SessionRow row) {
        Session session = Session.load(tx, row);
        boolean mailed = tx.outbox()
                .mailedAt(row.id, Event.BUNDLE_AT_RISK.name(), row.startedAt)
                .isPresent();
        return session.openLines().stream()
                        .map(line -> line.deadline)
                        .max(Comparator.naturalOrder())
                        .map(deadline -> words.say(
                                "driver.atRisk",
                                who(row),
                                BayName.of(row),
                                words.energy(session.stillOpen()),
                                words.time(deadline, zone)))
                        .orElseGet(() -> words.say("driver.wasAtRisk", who(row), BayName.of(row)))
                + " " + words.say(mailed ? "driver.mailed" : "driver.notMailed");
    }

    /** A risk also ends when its deadline is missed or its driver gives up, so its end alone shows nothing. */
    private boolean isOnCourse(SessionRow was) {
        return present.stream()
                .filter(row -> row.id == was.id || Objects.equals(row.continues, was.id))
                .anyMatch(row -> row.stoppedAt == null
                        && row.trouble == null
                        && Session.load(tx, row).isOwed());
    }

    private String who(SessionRow row) {
        return Optional.ofNullable(row.cardId)
                .flatMap(id -> tx.find(CardRow.class, id))
                .map(card -> Optional.ofNullable(card.driverId)
                        .map(id -> tx.get(DriverRow.class, id).name)
                        .filter(name -> !name.equals(card.name))
                        .map(name -> name + " (" + card.name + ")")
                        .orElse(card.name))
                .orElseGet(() -> words.say("driver.unknown"));
    }

    private static boolean isAt(SessionRow row, Matter matter) {
        return row.chargerId.equals(matter.charger())
                && (matter.connector() == 0 || matter.connector() == row.connector);
    }
}
