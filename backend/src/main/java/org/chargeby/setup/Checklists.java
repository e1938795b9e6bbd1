package org.chargeby.setup;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chargeby.db.ChecklistRow;
import org.chargeby.db.Database;
import org.chargeby.fleet.Known;

/** Which steps of its set-up each site's operator has been through. */
public final class Checklists {
    public enum Step {
        ADDRESS,
        FUSES,
        SUN,
        CHARGER,
        DRIVER
    }

    private final Database database;

    public Checklists(Database database) {
        this.database = database;
    }

    /**
     * A site that got its chargers without the checklist needs none. A fuse or a charger counts however it was added.
     */
    public Set<Step> done(String siteId) {
        return database.get(tx -> {
            Optional<ChecklistRow> ticked = tx.find(ChecklistRow.class, Known.site(tx, siteId).id);
            boolean hasCharger = !tx.fleet().chargers(siteId).isEmpty();
            if (ticked.isEmpty() && hasCharger) {
                return EnumSet.allOf(Step.class);
            }
            Set<Step> done = EnumSet.noneOf(Step.class);
            ticked.ifPresent(row -> row.done.stream().map(Step::valueOf).forEach(done::add));
            if (hasCharger) {
                done.add(Step.CHARGER);
            }
            if (!tx.circuits().at(siteId).isEmpty()) {
                done.add(Step.FUSES);
            }
            return done;
        });
    }

    public void put(String siteId, List<Step> done) {
        database.run(tx -> {
            ChecklistRow row =
                    tx.find(ChecklistRow.class, Known.lockedSite(tx, siteId).id).orElseGet(ChecklistRow::new);
            row.siteId = siteId;
            row.done = done.stream().distinct().map(Step::name).toList();
            tx.add(row);
        });
    }
}
