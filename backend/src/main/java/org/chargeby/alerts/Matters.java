package org.chargeby.alerts;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.DepartureRow;
import org.chargeby.db.LedgerRow;
import org.chargeby.db.LineRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.db.VehicleRow;
import org.chargeby.fleet.BayName;

/**
 * Finds what each alert of a site is about from its kind and subject, which is all that any release stores. A charger,
 * a session or a departure may have gone since; the alert's own text then says what it can.
 */
final class Matters {
    private static final Pattern NUMBER = Pattern.compile("(\\d{1,18})(?: \\w+ (\\w+)$| .*|$)", Pattern.DOTALL);
    private static final Pattern CONNECTOR = Pattern.compile("(?:, connector | )(\\d{1,9})(?:, |$)");

    private final Tx tx;
    private final String siteId;
    private final List<ChargerRow> chargers;
    private final Map<String, List<ConnectorRow>> connectors;

    Matters(Tx tx, String siteId) {
        this.tx = tx;
        this.siteId = siteId;
        chargers = tx.fleet().chargers(siteId);
        connectors = tx.fleet().connectorsAt(siteId).stream().collect(Collectors.groupingBy(row -> row.chargerId));
    }

    List<Matter> of(List<Raised> alerts) {
        return alerts.stream().map(this::of).toList();
    }

    private Matter of(Raised alert) {
        Optional<Matter> found = switch (alert.kind()) {
            case "CHARGER_FAULT",
                    "CHARGER_AWAY",
                    "CHARGER_SILENT",
                    "CHARGER_UNSTABLE",
                    "CHARGER_REFUSES",
                    "CHARGER_UNCONTROLLED",
                    "CHARGER_CANNOT_START" -> ofCharger(alert, "");
            case "CHARGER_CLOCK",
                    "CHARGER_OVERDRAWS",
                    "CHARGER_REPORT",
                    "STRAY_LOAD",
                    "STRAY_MESSAGE",
                    "UNREGISTERED_CONNECTOR" -> ofCharger(alert, alert.message());
            case "DEADLINE_AT_RISK", "STAY_INTERRUPTED" ->
                number(alert).flatMap(id -> ofSession(alert, id, trouble(alert), ""));
            case "DOUBTFUL_BILL", "UNBILLED_ENERGY", "CHARGER_LOSES_LIMITS", "BOOKING_FAILED" ->
                number(alert).flatMap(id -> ofSession(alert, id, "", alert.message()));
            case "DEADLINE_MISSED" ->
                row(LineRow.class, alert)
                        .flatMap(line -> ofSession(alert, line.sessionId, requireNonNullElse(line.outcome, ""), ""));
            case "READING_AFTER_CORRECTION" ->
                row(LedgerRow.class, alert)
                        .map(entry -> entry.sessionId)
                        .flatMap(id -> ofSession(alert, id, "", alert.message()));
            case "DEPARTURE_NOT_PLUGGED_IN", "DEPARTURE_SHORT" ->
                row(DepartureRow.class, alert)
                        .flatMap(departure -> tx.find(VehicleRow.class, departure.vehicleId))
                        .map(vehicle -> named(alert, vehicle.name, ""));
            case "METER_STALE", "SERVICE_FAILING", "SIGNAL_ON", "SIGNAL_SILENT" ->
                Optional.of(named(alert, alert.subject(), alert.message()));
            case "ALERTS_UNDELIVERED" ->
                Optional.of(named(alert, alert.subject().replaceFirst("\\w+ ", ""), alert.message()));
            default -> Optional.empty();
        };
        return found.orElseGet(() -> named(alert, "", alert.message()));
    }

    <T> Optional<T> row(Class<T> type, Raised alert) {
        return number(alert).flatMap(id -> tx.find(type, id));
    }

    private static Matter named(Raised alert, String name, String details) {
        return new Matter(alert, name, null, 0, null, "", details);
    }

    /** The subject begins with the charger's id, which may itself hold spaces. */
    private Optional<Matter> ofCharger(Raised alert, String details) {
        String subject = alert.subject();
        return chargers.stream()
                .filter(charger ->
                        (subject + " ").startsWith(charger.id + " ") || subject.startsWith(charger.id + ", connector "))
                .max(Comparator.comparingInt(charger -> charger.id.length()))
                .map(charger -> {
                    String rest = subject.substring(charger.id.length());
                    Matcher connector = CONNECTOR.matcher(rest);
                    boolean ofConnector = connector.lookingAt();
                    int number = ofConnector ? Integer.parseInt(connector.group(1)) : 0;
                    if (!alert.kind().equals(Matter.FAULT)) {
                        return new Matter(alert, bay(charger, number), charger.id, number, null, "", details);
                    }
                    String words =
                            rest.substring(ofConnector ? connector.end() : 0).strip();
                    return new Matter(
                            alert,
                            bay(charger, number),
                            charger.id,
                            number,
                            null,
                            words.replaceFirst("(?s)\\W.*", ""),
                            words);
                });
    }

    private Optional<Matter> ofSession(Raised alert, long id, String cause, String details) {
        return tx.find(SessionRow.class, id)
                .filter(row -> row.siteId.equals(siteId))
                .map(row -> new Matter(alert, BayName.of(row), row.chargerId, row.connector, row, cause, details));
    }

    private String bay(ChargerRow charger, int number) {
        return connectors.getOrDefault(charger.id, List.of()).stream()
                .filter(row -> row.number == number)
                .findFirst()
                .map(BayName::of)
                .orElseGet(() -> BayName.of(charger));
    }

    private static Optional<Long> number(Raised alert) {
        return part(alert, 1).map(Long::valueOf);
    }

    private static String trouble(Raised alert) {
        return part(alert, 2).orElse("");
    }

    private static Optional<String> part(Raised alert, int group) {
        return Optional.of(NUMBER.matcher(alert.subject()))
                .filter(Matcher::matches)
                .map(found -> found.group(group));
    }
}
