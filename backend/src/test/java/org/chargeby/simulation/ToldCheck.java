package org.chargeby.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Told: people hear in time of a bundle that will be missed and of a fault, and hear nothing good that is untrue. */
final class ToldCheck {
    private static final Duration IN_TIME = Duration.ofMinutes(5);

    private record Owed(Space space, Instant from, String what, Predicate<Announcements.Alert> fits) {}

    private final Journal journal;
    private final Announcements told;
    private final List<Owed> owedAlerts = new ArrayList<>();

    ToldCheck(Journal journal, Announcements told) {
        this.journal = journal;
        this.told = told;
    }

    void faults(Space space, Fault fault, Instant now) {
        owedAlerts.add(new Owed(
                space,
                now,
                "in the words of " + fault,
                alert -> Stream.of(fault.errorCode(), fault.info(), fault.vendorErrorCode())
                        .allMatch(alert.message()::contains)));
    }

    /** A charger is back that, without a clock, has drawn this much more than its profiles allowed. */
    void returnsFromOverdrawing(Space space, long excessWh, Instant wentAt, Instant now) {
        // A stated limit: the profile to compare with is lost with the database.
        if (journal.incidents.stream().anyMatch(each -> each.kind() == Mishap.RESTORE && each.overlaps(wentAt, now))) {
            journal.count("energy drawn without a clock, across a restore");
            return;
        }
        journal.count("energy drawn without a clock");
        owedAlerts.add(new Owed(
                space,
                now,
                "of the %d Wh that it drew beyond its profiles without a clock".formatted(excessWh),
                alert -> !alert.kind().startsWith("DEADLINE_") && !alert.kind().equals("CHARGER_AWAY")));
    }

    void checkAlerts() {
        for (Owed owed : owedAlerts) {
            List<Announcements.Alert> raised = told.alerts(owed.space, owed.from, owed.from.plus(IN_TIME));
            if (raised.stream().noneMatch(owed.fits)) {
                journal.find("Told", owed.space, owed.from, "no alert " + owed.what + ", only " + raised);
            }
        }
    }

    void check(Stay stay, Records records) {
        if (stay.shortWh == 0 || stay.forgotten) {
            return;
        }
        journal.count("bundle short");
        Instant latest = stay.doomedAt.plus(IN_TIME);
        List<Instant> warnings = told.times("bundle.at_risk", stay);
        if (warnings.stream().allMatch(latest::isBefore)) {
            find(
                    stay,
                    "no bundle.at_risk in time, only at "
                            + warnings.stream().map(Journal::time).toList());
        }
        if (told.alerts(stay.space, stay.bundle.boughtAt(), latest).stream()
                .noneMatch(alert -> alert.kind().equals("DEADLINE_AT_RISK"))) {
            find(stay, "no alert DEADLINE_AT_RISK in time");
        }
        for (Instant time : told.times("bundle.delivered", stay)) {
            if (stay.servedAt == null || time.isBefore(stay.servedAt)) {
                find(stay, "bundle.delivered at " + Journal.time(time));
            }
        }
        for (JsonNode session : records.sessionsOf(stay)) {
            session.get("bundle").findValuesAsText("outcome").stream()
                    .filter(outcome -> outcome.equals("KEPT") || outcome.equals("CAR_FULL"))
                    .forEach(outcome ->
                            find(stay, "session %s has the outcome %s".formatted(session.get("id"), outcome)));
        }
    }

    private void find(Stay stay, String what) {
        journal.find(
                "Told",
                stay.space,
                stay.bundle.deadline(),
                "%s, although %s was bound to fail from %s and ended %d Wh short"
                        .formatted(what, stay, Journal.time(stay.doomedAt), stay.shortWh));
    }
}
