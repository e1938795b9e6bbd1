package org.chargeby.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.chargeby.units.Energy;

/** Billed: each metered Wh is in the ledger once, at the terms of its time, or an alert about its charger names it. */
final class BilledCheck {
    private static final Set<String> ABOUT_ENERGY = Set.of("DOUBTFUL_BILL", "STRAY_MESSAGE", "UNBILLED_ENERGY");

    /** A gap this small between one session's last register and the next one's first is not reported. */
    private static final long SMALL_GAP_WH = 100;

    private final Journal journal;
    private final Announcements told;
    private final Terms terms;

    BilledCheck(Journal journal, Announcements told, Terms terms) {
        this.journal = journal;
        this.told = told;
        this.terms = terms;
    }

    void check(Stay stay, Records records) {
        long booked = 0;
        for (JsonNode session : records.sessionsOf(stay)) {
            List<JsonNode> entries = records.entriesOf(session);
            booked += Energy.ofKwh(sum(entries, "energyKwh")).wh();
            checkPrices(stay, session, entries);
            entries.forEach(entry -> checkHolderAndTax(stay, entry));
        }
        long metered = stay.transactions().stream().mapToLong(Transaction::wh).sum();
        long gaps = stay.transactions().stream()
                .filter(each -> each.reason().equals("PowerLoss"))
                .count();
        if (booked <= metered && metered - booked <= gaps * SMALL_GAP_WH + stay.forgottenWh) {
            journal.count("stay billed");
        } else if (isNamedInAlert(stay, booked > metered)) {
            journal.count("stay billed with an alert");
        } else {
            find(stay, "%d Wh were metered and %d are in the ledger, with no alert".formatted(metered, booked));
        }
    }

    void checkNothingElse(Records records) {
        records.sessionsOfNoStay()
                .forEach(
                        session -> journal.find("Billed", null, records.readAt(), "no car had the session " + session));
    }

    /**
     * Only a mishap is a reason for doubt. A gap shows when the next car starts, and a stray message is told of once a
     * day.
     */
    private boolean isNamedInAlert(Stay stay, boolean tooMuch) {
        Instant latest = journal.stays.stream()
                .filter(next -> next.space.equals(stay.space) && next.arrival.isAfter(stay.arrival))
                .filter(next -> !next.transactions().isEmpty())
                .map(next -> next.departure)
                .findFirst()
                .orElse(Instant.MAX);
        return !journal.incidentsOf(stay).isEmpty()
                && told.alerts(stay.space, Instant.MIN, latest).stream()
                        .filter(alert -> !alert.time().isBefore(stay.arrival)
                                || alert.kind().equals("STRAY_MESSAGE"))
                        .anyMatch(alert ->
                                tooMuch ? alert.kind().equals("DOUBTFUL_BILL") : ABOUT_ENERGY.contains(alert.kind()));
    }

    private void checkPrices(Stay stay, JsonNode session, List<JsonNode> entries) {
        BigDecimal total = BigDecimal.ZERO;
        Set<BigDecimal> standard = terms.standardPrices(stay.arrival, stay.departure);
        for (JsonNode item : session.get("items")) {
            BigDecimal price = item.get("pricePerKwh").decimalValue();
            total = total.add(price.multiply(item.get("energyKwh").decimalValue()));
            boolean right = switch (item.get("kind").asText()) {
                case "STANDARD" -> standard.contains(price);
                case "BUNDLE" -> stay.bundle != null && price.compareTo(stay.bundle.price()) == 0;
                case "REPRICED" -> stay.bundle != null && (stay.endedByDriverOrCar() || stay.shortWh > 0);
                default -> price.signum() == 0;
            };
            if (!right) {
                find(
                        stay,
                        "session %s has the item %s, where the standard prices were %s"
                                .formatted(session.get("id"), item, standard));
            }
        }
        if (total.setScale(2, RoundingMode.HALF_UP).compareTo(sum(entries, "amount")) != 0) {
            find(stay, "session %s comes to %s, and its entries are %s".formatted(session.get("id"), total, entries));
        }
    }

    private void checkHolderAndTax(Stay stay, JsonNode entry) {
        boolean right = entry.hasNonNull("driver")
                ? stay.holders.contains(entry.get("driver").asText())
                : stay.holders.isEmpty() || stay.forgotten;
        if (!right) {
            find(stay, "the card was held by %s, and the entry is %s".formatted(stay.holders, entry));
        }
        Set<BigDecimal> rates =
                terms.taxRates(stay.arrival, Instant.parse(entry.get("bookedAt").asText()));
        if (!rates.contains(entry.get("taxPercent").decimalValue())) {
            find(stay, "the tax was %s, and the entry is %s".formatted(rates, entry));
        }
    }

    private static BigDecimal sum(List<JsonNode> entries, String field) {
        return entries.stream().map(entry -> entry.get(field).decimalValue()).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private void find(Stay stay, String what) {
        journal.find("Billed", stay.space, stay.departure, what + ", in " + stay);
    }
}
