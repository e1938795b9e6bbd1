package org.chargeby.people;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.db.FleetQueries;
import org.chargeby.input.Cell;
import org.chargeby.input.Refusal;
import org.chargeby.input.Table;
import org.chargeby.input.Table.Wanted;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.jspecify.annotations.Nullable;

/** Reads a spreadsheet of cards, with its columns named as people and other backends name them. */
final class CardSheet {
    private static final int MOST_ROWS = 10_000;
    private static final List<Wanted> COLUMNS = List.of(
            Wanted.required(
                    "tag",
                    "id tag, ocpp id tag, tag id, rfid, rfid tag, rfid uid, rfid id, rfid card, rfid number, uid, card uid,"
                            + "tag uid, token, token id, token uid, card id, card, card number, card no, badge, badge id,"
                            + "karte, kartennummer, karten-id, ladekarte, laadpas, pasnummer"),
            Wanted.required(
                    "name",
                    "card name, tag name, label, holder, card holder, full name, driver name, user name, employee name,"
                            + "owner, description, note, bezeichnung, inhaber, naam, nom, nombre, nome"),
            Wanted.optional(
                    "driver",
                    "driver id, driver no, driver number, employee id, employee no, employee number, employee, staff id,"
                            + "staff no, staff number, personnel number, user id, user, fahrer, personalnummer,"
                            + "bestuurder, conducteur"),
            Wanted.optional(
                    "email",
                    "email address, mail, mail address, driver email, user email, e-mail-adresse, e-mailadres, courriel"),
            Wanted.optional(
                    "cost centre",
                    "cost center, cost centre code, cost center code, cost code, kostenstelle, kostenplaats, centre de coût"),
            Wanted.optional(
                    "vehicle",
                    "vehicle id, vehicle no, vehicle number, car, licence plate, license plate, number plate, plate,"
                            + "registration, fahrzeug, kennzeichen, voertuig, kenteken, véhicule"),
            Wanted.optional(
                    "expires",
                    "expiry, expiry date, expiry date/time, expiration, expiration date, expires at, expires on,"
                            + "valid until, valid to, valid thru, valid through, gültig bis, ablaufdatum, geldig tot, vervaldatum"),
            Wanted.optional("blocked", "is blocked, disabled, locked, suspended, gesperrt, geblokkeerd, bloqué"),
            Wanted.optional("active", "is active, enabled, aktiv, actief, actif"),
            Wanted.optional("status", "state, card status"));

    private static final Pattern YES = Pattern.compile("(?iu)y|yes|true|1(\\.0)?|x|✓|ja?|wahr|waar|oui|vrai|s[ií]");
    private static final Pattern NO = Pattern.compile("(?i)no?|false|0(\\.0)?|nein|falsch|nee|onwaar|non|faux");
    private static final Pattern BARRED = Pattern.compile(
            "(?iu)blocked|disabled|inactive|deactivated|locked|suspended|lost|stolen|revoked|invalid|expired|gesperrt|inaktiv|geblokkeerd|bloquée?");
    private static final Pattern ALLOWED =
            Pattern.compile("(?i)active|enabled|accepted|valid|ok|unblocked|aktiv|actief|actif");
    private static final Pattern IN_BYTES =
            Pattern.compile("\\p{XDigit}{2}([:\\- ])\\p{XDigit}{2}(\\1\\p{XDigit}{2}){2,}");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("(\\d+)[.,]0{1,2}");

    /** {@code blocked} is null where the row does not say. */
    record Line(
            Cell tag,
            Cell name,
            Cell driver,
            Cell email,
            Cell costCentre,
            Cell vehicle,
            @Nullable Instant expiresAt,
            @Nullable Boolean blocked,
            boolean hasDriverColumn) {}

    private CardSheet() {}

    static List<Line> read(UserFile file, Times.@Nullable DateOrder order, Consumer<String> notes) {
        Table table = new Table(file, notes, COLUMNS);
        List<Cell> tags = table.column("tag");
        if (tags.size() > MOST_ROWS) {
            throw file.invalid("has more than " + MOST_ROWS + " rows: split it");
        }
        checkTags(tags);
        if (file.isEncodingGuessed()) {
            notes.accept(
                    "The file is not in Unicode, and was read as Western European text. If names look wrong, save it as CSV UTF-8 and import it again");
        }
        List<Cell> names = table.column("name");
        List<Cell> drivers = table.column("driver");
        List<Cell> vehicles = table.column("vehicle");
        Stream.of(tags, drivers, vehicles).flatMap(List::stream).forEach(CardSheet::requireUnrounded);
        List<Cell> emails = table.column("email");
        List<Cell> centres = table.column("cost centre");
        List<Cell> expires = table.column("expires");
        Map<Cell, Instant> expiries = expiries(expires, order);
        Map<Long, Boolean> blocked = blocked(table, notes);
        table.ignored().ifPresent(notes);
        return IntStream.range(0, tags.size())
                .mapToObj(n -> new Line(
                        tags.get(n),
                        names.get(n),
                        drivers.get(n),
                        emails.get(n),
                        centres.get(n),
                        vehicles.get(n),
                        expiries.get(expires.get(n)),
                        blocked.get(tags.get(n).line()),
                        table.has("driver")))
                .toList();
    }

    /** A card reader's 04:AA:00:01 is 04AA0001 to a charger. */
    static String plainTag(String tag) {
        return IN_BYTES.matcher(tag).matches() ? tag.replaceAll("[:\\- ]", "") : plainId(tag);
    }

    /** Programs that take a column of ids for numbers write 17 as 17.0. */
    static String plainId(String id) {
        Matcher number = WHOLE_NUMBER.matcher(id);
        return number.matches() ? number.group(1) : id;
    }

    private static void requireUnrounded(Cell id) {
        if (id.text().matches("\\d[.,]\\d+[eE]\\+?\\d+")) {
            throw id.invalid("has been rounded by a spreadsheet: format the column as text, and enter it again");
        }
    }

    private static void checkTags(List<Cell> tags) {
        Map<String, Cell> seen = new HashMap<>();
        for (Cell tag : tags) {
            Cell earlier = seen.put(FleetQueries.tagKey(plainTag(tag.text())), tag);
            if (earlier != null && !tag.text().isEmpty()) {
                throw tag.invalid("is in line " + earlier.line() + " too");
            }
        }
    }

    private static Map<Cell, Instant> expiries(List<Cell> column, Times.@Nullable DateOrder order) {
        List<Cell> filled = column.stream()
                .filter(cell -> !Cell.isGap(cell.text()) && !cell.text().matches("(?i)never|unlimited|unbegrenzt"))
                .toList();
        List<Instant> times = filled.isEmpty() ? List.of() : new Times(ZoneOffset.UTC, order).series(filled);
        Map<Cell, Instant> expiries = new HashMap<>();
        for (int n = 0; n < filled.size(); n++) {
            expiries.put(filled.get(n), times.get(n));
        }
        return expiries;
    }

    /** By line. A card is blocked if any of the three columns says so. */
    private static Map<Long, Boolean> blocked(Table table, Consumer<String> notes) {
        Map<Long, Boolean> blocked = new HashMap<>();
        List<Cell> unclear = new ArrayList<>();
        for (String name : List.of("blocked", "active", "status")) {
            for (Cell cell : table.column(name)) {
                Optional<Boolean> said = saysBlocked(cell);
                said.ifPresent(barred -> blocked.merge(cell.line(), barred, Boolean::logicalOr));
                if (said.isEmpty() && !Cell.isGap(cell.text())) {
                    unclear.add(cell);
                }
            }
        }
        if (!unclear.isEmpty()) {
            Cell first = unclear.get(0);
            notes.accept(
                    "Ignored %d cells that do not say whether their card is blocked, the first being %s %s in line %d"
                            .formatted(unclear.size(), first.column(), Refusal.quote(first.text()), first.line()));
        }
        return blocked;
    }

    private static Optional<Boolean> saysBlocked(Cell cell) {
        boolean barred = BARRED.matcher(cell.text()).matches();
        if (barred || ALLOWED.matcher(cell.text()).matches()) {
            return Optional.of(barred);
        }
        boolean yes = YES.matcher(cell.text()).matches();
        return !cell.column().equals("status")
                        && (yes || NO.matcher(cell.text()).matches())
                ? Optional.of(yes == cell.column().equals("blocked"))
                : Optional.empty();
    }
}
