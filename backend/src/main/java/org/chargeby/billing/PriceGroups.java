package org.chargeby.billing;

import java.util.List;
import java.util.Optional;
import org.chargeby.db.CardRow;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.db.FeesRow;
import org.chargeby.db.PriceGroupRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Fees;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.PriceGroup;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** The price groups, their cards, and each site's fees. A change holds for the sessions that begin after it. */
public final class PriceGroups {
    private static final int MOST = 200;
    private static final String LOCK = "price groups";

    private final Database database;

    public PriceGroups(Database database) {
        this.database = database;
    }

    public List<PriceGroup> all() {
        return database.get(tx -> tx.prices().groups()).stream()
                .map(PriceGroup::of)
                .toList();
    }

    public PriceGroup get(String id) {
        return PriceGroup.of(database.get(tx -> find(tx, id)));
    }

    public void put(PriceGroup group) {
        database.run(tx -> {
            tx.fleet().lockName(LOCK);
            Optional<PriceGroupRow> known = tx.find(PriceGroupRow.class, group.id());
            if (known.isEmpty() && tx.prices().groups().size() >= MOST) {
                throw Refusal.conflict("There can be at most " + MOST + " price groups");
            }
            requireAll(tx, SiteRow.class, "sites", group.sites());
            requireAll(tx, ChargerRow.class, "chargers", group.chargers());
            PriceGroupRow row = known.orElseGet(PriceGroupRow::new);
            row.id = group.id();
            row.settings = Json.write(group);
            tx.add(row);
        });
    }

    /** One that is in use stays, for its drivers would be billed in full without a word. */
    public void remove(String id) {
        database.run(tx -> {
            tx.fleet().lockName(LOCK);
            PriceGroupRow group = find(tx, id);
            long cards = tx.prices().cardsIn(id);
            if (cards > 0) {
                throw Refusal.conflict("The price group still has cards: " + cards);
            }
            for (FeesRow row : tx.prices().fees()) {
                if (id.equals(Fees.of(row).priceGroup())
                        || id.equals(Fees.of(row).guestPriceGroup())) {
                    throw Refusal.conflict("The price group is in use at "
                            + Known.settings(tx, row.siteId).name());
                }
            }
            tx.remove(group);
        });
    }

    /** Puts a card into a group, or with null takes it out of its own. */
    public void assign(String idTag, @Nullable String groupId) {
        database.run(tx -> assign(tx, Known.card(tx, idTag), groupId));
    }

    /** The same, as part of a larger change. */
    public static void assign(Tx tx, CardRow card, @Nullable String groupId) {
        tx.fleet().lockName(LOCK);
        requireGroup(tx, "priceGroup", groupId);
        card.priceGroupId = groupId;
    }

    public Fees fees(String siteId) {
        return database.get(tx -> Fees.of(tx, Known.site(tx, siteId).id));
    }

    public void putFees(String siteId, Fees fees) {
        database.run(tx -> {
            tx.fleet().lockName(LOCK);
            requireGroup(tx, "priceGroup", fees.priceGroup());
            requireGroup(tx, "guestPriceGroup", fees.guestPriceGroup());
            FeesRow row = tx.find(FeesRow.class, Known.site(tx, siteId).id).orElseGet(FeesRow::new);
            row.siteId = siteId;
            row.settings = Json.write(fees);
            tx.add(row);
        });
    }

    private static void requireGroup(Tx tx, String field, @Nullable String id) {
        if (id != null && tx.find(PriceGroupRow.class, id).isEmpty()) {
            throw Refusal.invalid(field, "must be the id of a price group, not " + Refusal.quote(id));
        }
    }

    private static void requireAll(Tx tx, Class<?> type, String field, @Nullable List<String> ids) {
        for (String id : ids == null ? List.<String>of() : ids) {
            if (tx.find(type, id).isEmpty()) {
                throw Refusal.invalid(field, "must all exist, but " + Refusal.quote(id) + " does not");
            }
        }
    }

    private static PriceGroupRow find(Tx tx, String id) {
        return Known.found(tx.find(PriceGroupRow.class, id), "price group", id);
    }
}
