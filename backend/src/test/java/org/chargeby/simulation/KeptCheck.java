package org.chargeby.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Kept: a bundle is delivered by its deadline and at its price, unless a mishap has left no way to. */
final class KeptCheck {
    /** For the restart, a taper and whole amps. */
    private static final Duration MARGIN = Duration.ofMinutes(30);

    private static final Duration TAPER = Duration.ofMinutes(15);

    private final Journal journal;
    private final Set<Stay> heldUp = new HashSet<>();
    private final Set<Stay> excused = new HashSet<>();

    KeptCheck(Journal journal) {
        this.journal = journal;
    }

    /** Notes the bundles that a mishap holds up, and returns what is to be done when it is over. */
    Runnable begins(Incident incident) {
        List<Stay> affected = owed(incident.from()).stream()
                .filter(stay -> incident.kind().takesCapacity()
                        || (incident.kind().cost == Mishap.Cost.INTERRUPTS && stay.space.equals(incident.space())))
                .toList();
        heldUp.addAll(affected);
        return () -> affected.stream()
                .filter(stay -> !hasTimeToSpare(stay, incident.until()))
                .forEach(excused::add);
    }

    /** Whether its bundle is still due, and would be after an interruption now. */
    boolean canStandMore(Stay stay, Instant now) {
        return stay.isOwed(now) && isDue(stay) && hasTimeToSpare(stay, now);
    }

    void check(Stay stay, Records records) {
        if (stay.bundle == null) {
            return;
        }
        if (isDue(stay)) {
            journal.count(heldUp.contains(stay) ? "bundle due in spite of a mishap" : "bundle due");
            if (stay.shortWh > 0) {
                find(stay, stay.bundle.deadline(), stay.shortWh + " Wh were missing at the deadline");
            }
        }
        for (JsonNode session : records.sessionsOf(stay)) {
            checkPrice(stay, session);
        }
    }

    private boolean isDue(Stay stay) {
        Instant deadline = stay.bundle.deadline();
        boolean spoilt = journal.incidentsOf(stay).stream()
                .anyMatch(each -> each.kind().spoils() && each.from().isBefore(deadline));
        return stay.departure.isAfter(deadline) && !spoilt && !excused.contains(stay) && !stay.forgotten;
    }

    private void checkPrice(Stay stay, JsonNode session) {
        String name = "session " + session.get("id");
        for (JsonNode line : session.get("bundle")) {
            if (!Instant.parse(line.get("deadline").asText()).equals(stay.bundle.deadline())
                    || line.get("pricePerKwh").decimalValue().compareTo(stay.bundle.price()) != 0) {
                find(stay, stay.departure, name + " has other terms than were bought: " + line);
            }
        }
        boolean interrupted = stay.transactions().stream()
                .anyMatch(each -> each.id() == session.get("transactionId").asInt()
                        && !each.reason().equals("EVDisconnected"));
        if (interrupted && !session.get("bundle").isEmpty()) {
            journal.count("interrupted part of a bundle");
        }
        if (session.get("items").findValuesAsText("kind").contains("REPRICED") && interrupted) {
            find(stay, stay.departure, name + " was repriced for an interruption: " + session.get("items"));
        }
    }

    /**
     * Whether the rest fits even if the other bundles go first. A car waits only while two others on its own fuse
     * charge, or three on the site.
     */
    private boolean hasTimeToSpare(Stay stay, Instant now) {
        if (!stay.isOwed(now)) {
            return stay.shortWh == 0;
        }
        Duration needed = stay.timeNeeded().plus(MARGIN);
        for (Stay other : owed(now)) {
            if (!other.equals(stay)) {
                int side = other.space.circuit.equals(stay.space.circuit) ? 2 : 3;
                needed = needed.plus(timeBefore(other, stay.bundle.deadline()).dividedBy(side));
            }
        }
        return now.plus(needed).isBefore(stay.bundle.deadline());
    }

    /** How long a bundle must charge before that time. It can count on half of the time that it has afterwards. */
    private static Duration timeBefore(Stay stay, Instant time) {
        long later = Math.max(0, Duration.between(time, stay.bundle.deadline()).toSeconds());
        return Duration.ofSeconds(Math.max(0, stay.timeNeeded().plus(TAPER).toSeconds() - later / 2));
    }

    private List<Stay> owed(Instant now) {
        return journal.stays.stream().filter(stay -> stay.isOwed(now)).toList();
    }

    private void find(Stay stay, Instant time, String what) {
        journal.find("Kept", stay.space, time, what + ", in " + stay);
    }
}
