package org.chargeby.setup;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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

    /** A site that got its chargers without the checklist needs none. */
    public Set<Step> done(String siteId) {
        return database.get(tx -> tx.find(ChecklistRow.class, Known.site(tx, siteId).id)
                .map(row -> row.done.stream()
                        .map(Step::valueOf)
                        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Step.class))))
                .orElseGet(() -> tx.fleet().chargers(siteId).isEmpty()
                        ? EnumSet.noneOf(Step.class)
                        : EnumSet.allOf(Step.class)));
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
