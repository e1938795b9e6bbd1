package org.chargeby.setup;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chargeby.db.ImportQueries.Stay;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.files.Picture;
import org.chargeby.files.SessionFile;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.units.Power;

/** A file's sessions, from which arrivals are expected. */
final class VisitBatch implements Batch {
    /** A file does not say how fast its cars could charge, so they count as at least an ordinary one. */
    private static final Power ORDINARY_CAR = new Power(7400);

    private final Tx tx;
    private final SiteRow site;
    private final SessionFile file;
    private final Instant now;
    private final List<Stay> fresh = new ArrayList<>();

    /**
     * Two cars may well come in the same minute, so a stay is new only if the file has more like it than the record.
     */
    VisitBatch(Tx tx, SiteRow site, SessionFile file, Instant now) {
        this.tx = tx;
        this.site = site;
        this.file = file;
        this.now = now;
        Map<List<Object>, Integer> known = new HashMap<>();
        tx.supply()
                .visits(site.id, file.overview().from().toInstant())
                .forEach(row -> known.merge(List.of(row.arrivedAt, row.deadline, row.energyWh), 1, Integer::sum));
        for (SessionFile.Entry entry : file.entries()) {
            long wh = entry.energy().wh();
            if (wh > 0
                    && entry.departure().isAfter(entry.arrival())
                    && !entry.arrival().isAfter(now)
                    && known.merge(List.of(entry.arrival(), entry.departure(), wh), -1, Integer::sum) < 0) {
                Power mean = entry.energy().per(Duration.between(entry.arrival(), entry.departure()));
                fresh.add(new Stay(
                        entry.arrival(),
                        entry.departure(),
                        wh,
                        mean.max(ORDINARY_CAR).watts()));
            }
        }
        fresh.sort(Comparator.comparing(Stay::arrivedAt));
    }

    @Override
    public List<Instant> times() {
        return fresh.stream().map(Stay::arrivedAt).toList();
    }

    @Override
    public ObjectNode picture() {
        return Picture.ofSessions(file, SiteSettings.stored(site.settings).zone());
    }

    @Override
    public List<String> notes() {
        long toCome = file.entries().stream()
                .filter(entry -> entry.arrival().isAfter(now))
                .count();
        return toCome == 0
                ? List.of()
                : List.of("%d of its sessions are in the future, and are left out: check its dates.".formatted(toCome));
    }

    @Override
    public void requirePossible() {
        new Plausibility(file.overview().file(), SiteSettings.stored(site.settings)).ofSessions(file.entries(), now);
    }

    @Override
    public void store(long importId, Instant since) {
        tx.imports()
                .addVisits(
                        site.id,
                        importId,
                        fresh.stream()
                                .filter(stay -> !stay.arrivedAt().isBefore(since))
                                .toList());
    }
}
