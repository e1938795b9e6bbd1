package org.chargeby.setup;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.chargeby.building.KeptRoom;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.CircuitRow;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.CircuitSettings;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.supply.LoadHistory;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** A site's tree of fuses, and the external limits on it. */
public final class Circuits {
    private static final int MOST_CIRCUITS = 200;

    public record View(String id, @Nullable String parent, int maxCurrentA, int otherLoadA) {}

    public record Limit(String id, @Nullable String circuit, Instant from, Instant to, BigDecimal maxKw) {}

    private final Database database;
    private final SiteLoop loop;

    public Circuits(Database database, SiteLoop loop) {
        this.database = database;
        this.loop = loop;
    }

    /** Creates or replaces a circuit. A lowered limit acts at once. */
    public View put(String siteId, String name, CircuitSettings settings) {
        database.run(tx -> {
            List<CircuitRow> tree = change(tx, siteId);
            CircuitRow row = tx.circuits().named(siteId, name).orElseGet(CircuitRow::new);
            if (!tree.contains(row) && tree.size() >= MOST_CIRCUITS) {
                throw Refusal.conflict("A site can have at most " + MOST_CIRCUITS + " circuits");
            }
            String parent = settings.parent();
            Long parentId = parent == null ? null : id(tx, siteId, "parent", parent);
            for (Long above = parentId; above != null; above = tx.get(CircuitRow.class, above).parentId) {
                if (above == row.id) {
                    throw Refusal.invalid("parent", "must not be the circuit itself, or one that hangs on it");
                }
            }
            row.siteId = siteId;
            row.name = name;
            row.parentId = parentId;
            row.maxCurrentA = settings.maxCurrentA();
            row.otherLoadA = settings.otherLoadA();
            tx.add(row);
        });
        return new View(name, settings.parent(), settings.maxCurrentA(), settings.otherLoadA());
    }

    public void remove(String siteId, String name) {
        database.run(tx -> {
            List<CircuitRow> tree = change(tx, siteId);
            CircuitRow row = Known.found(tx.circuits().named(siteId, name), "circuit", name);
            if (Stream.concat(
                            tree.stream().map(other -> other.parentId),
                            tx.fleet().chargers(siteId).stream().map(charger -> charger.circuitId))
                    .anyMatch(id -> Objects.equals(id, row.id))) {
                throw Refusal.conflict("A circuit cannot be removed while chargers or other circuits hang on it");
            }
            tx.remove(row);
        });
    }

    public List<View> at(String siteId) {
        return database.get(tx -> at(tx, known(tx, siteId)));
    }

    /** External limits are left out, for a cap in a charger's settings is there to stay. */
    public Exposure exposure(String siteId) {
        return database.get(tx -> {
            SiteSettings site = Known.settings(tx, siteId);
            Power building =
                    KeptRoom.of(site, LoadHistory.of(tx, siteId, loop.now())).peak();
            Map<String, List<ChargerSettings.Connector>> connectors = tx.fleet().connectorsAt(siteId).stream()
                    .collect(groupingBy(row -> row.chargerId, mapping(ChargerView::connector, toList())));
            List<View> circuits = at(tx, siteId);
            List<BareRatings.Charger> chargers = tx.fleet().chargers(siteId).stream()
                    .map(row -> new BareRatings.Charger(
                            row.id,
                            name(tx, row.circuitId),
                            row.supplyCurrentA,
                            connectors.getOrDefault(row.id, List.of())))
                    .toList();
            return BareRatings.exposure(site.gridLimit().minus(building), site.voltage(), circuits, chargers);
        });
    }

    /** Those that have not ended. */
    public List<Limit> limits(String siteId) {
        return database.get(tx -> tx.circuits().limits(known(tx, siteId), loop.now()).stream()
                .map(row -> new Limit(
                        row.name, name(tx, row.circuitId), row.startsAt, row.endsAt, new Power(row.maxW).kw()))
                .toList());
    }

    static long id(Tx tx, String siteId, String field, String name) {
        return tx.circuits()
                .named(siteId, name)
                .orElseThrow(
                        () -> Refusal.invalid(field, "must be one of the site's circuits, not " + Refusal.quote(name)))
                .id;
    }

    static @Nullable String name(Tx tx, @Nullable Long id) {
        return id == null ? null : tx.get(CircuitRow.class, id).name;
    }

    private static List<View> at(Tx tx, String siteId) {
        return tx.circuits().at(siteId).stream()
                .map(row -> new View(row.name, name(tx, row.parentId), row.maxCurrentA, row.otherLoadA))
                .toList();
    }

    private List<CircuitRow> change(Tx tx, String siteId) {
        loop.replan(tx, Known.lockedSite(tx, siteId));
        return tx.circuits().at(siteId);
    }

    private static String known(Tx tx, String siteId) {
        return Known.site(tx, siteId).id;
    }
}
