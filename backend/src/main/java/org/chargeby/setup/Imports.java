package org.chargeby.setup;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.Database;
import org.chargeby.db.ImportQueries.Import;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.files.ConsumptionFile;
import org.chargeby.files.DataFile;
import org.chargeby.files.Hints;
import org.chargeby.files.Hints.Consumption;
import org.chargeby.files.PriceFile;
import org.chargeby.files.SessionFile;
import org.chargeby.files.SolarFile;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;
import org.chargeby.input.UserFile;
import org.chargeby.supply.Forecast;
import org.jspecify.annotations.Nullable;

/**
 * Takes a file into a site's record: all of it or nothing, and nothing twice. A preview does the same and is rolled
 * back, so what it shows is what the import would do.
 */
public final class Imports {
    /** 6 A on one phase. */
    private static final BigDecimal ONE_CAR_KW = new BigDecimal("1.38");
    /** Nothing older bears on the limit or the prices, so a preview holds the site's lock for no more than this. */
    private static final Duration TRIED = Forecast.MEMORY.plusDays(2);

    /** A large file takes much of the memory while it is read. */
    private final Semaphore reading = new Semaphore(1);

    private final Database database;
    private final SiteLoop loop;

    public Imports(Database database, SiteLoop loop) {
        this.database = database;
        this.loop = loop;
    }

    /**
     * Says how the file is read, how many quarter hours or sessions it adds or changes, and what that does to the site.
     * A preview stores none, and gives as its obstacle what the import would be refused for.
     */
    public ObjectNode take(String siteId, UserFile file, Hints hints, boolean preview) {
        if (!reading.tryAcquire()) {
            throw new Refusal(Refusal.Kind.TOO_OFTEN, "Another file is being read: try again in a minute");
        }
        try {
            DataFile read = DataFile.read(file, hints);
            ObjectNode answer = read.toJson().put("added", 0);
            if (!preview) {
                read.overview().requireUsable(note -> {});
                database.run(tx -> store(tx, siteId, read, hints, answer, Instant.EPOCH));
                return answer;
            }
            try {
                database.runAndRollBack(
                        tx -> store(tx, siteId, read, hints, answer, loop.now().minus(TRIED)));
            } catch (Refusal refusal) {
                if (read.overview().obstacle() == null && !answer.has("picture")) {
                    throw refusal;
                }
                answer.put("added", 0);
                if (read.overview().obstacle() == null) {
                    answer.put("obstacle", refusal.getMessage());
                }
            }
            return answer.without("id");
        } finally {
            reading.release();
        }
    }

    /** Those that can be undone, newest first. */
    public List<Import> list(String siteId, @Nullable Long afterId, int most) {
        return database.get(
                tx -> tx.imports().before(Known.site(tx, siteId).id, afterId == null ? Long.MAX_VALUE : afterId, most));
    }

    /** Removes what an import added, and puts back what it replaced. What has been sold since keeps its price. */
    public void undo(String siteId, long id) {
        database.run(tx -> {
            SiteRow site = Known.lockedSite(tx, siteId);
            Import done = Known.found(tx.imports().find(siteId, id), "import", id);
            tx.imports().overwriting(siteId, id).ifPresent(later -> {
                throw Refusal.conflict("The later import %d, of %s, has replaced a part of it: undo that first"
                        .formatted(later.id(), Refusal.quote(later.name())));
            });
            switch (done.kind()) {
                case "price" -> PriceBatch.undo(tx, site, id, loop);
                case "session" -> tx.imports().undoVisits(id);
                default -> ReadingBatch.undo(tx, site, id, loop);
            }
            tx.imports().drop(id);
            loop.replan(tx, site);
        });
    }

    /** Adds to the answer as it goes, so that a preview shows all that was found before a refusal. */
    private void store(Tx tx, String siteId, DataFile read, Hints hints, ObjectNode answer, Instant since) {
        SiteRow site = Known.lockedSite(tx, siteId);
        Batch batch = batch(tx, site, read, hints);
        answer.set("picture", batch.picture());
        batch.notes().forEach(answer.withArrayProperty("notes")::add);
        read.overview().requireUsable(note -> {});
        batch.requirePossible();
        List<Instant> times = batch.times();
        if (times.isEmpty()) {
            return;
        }
        Instant now = loop.now();
        Standing before = Standing.of(tx, site, now);
        long id = tx.imports()
                .add(
                        siteId,
                        read.overview().file(),
                        answer.get("kind").asText(),
                        now,
                        times.get(0),
                        times.get(times.size() - 1),
                        times.size());
        batch.store(id, since);
        Standing after = Standing.of(tx, site, now);
        answer.put("id", id).put("added", times.size());
        answer.putObject("effect").putPOJO("before", before).putPOJO("after", after);
        if (hints.consumption() == null
                && after.limitKw().compareTo(ONE_CAR_KW) < 0
                && before.limitKw().compareTo(ONE_CAR_KW) >= 0) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    read.overview().file()
                            + " has a consumption that would leave too little for any car. Say with --consumption whether it includes the chargers (total), is the building's alone (building)"
                            + (read instanceof SolarFile ? ", or is to be left out (ignore)" : ""));
        }
    }

    private Batch batch(Tx tx, SiteRow site, DataFile read, Hints hints) {
        String name = read.overview().file();
        if (read instanceof SolarFile solar) {
            Consumption of = solar.isWithoutChargers() ? Consumption.BUILDING : hints.consumption();
            return new ReadingBatch(tx, site, loop, new ReadingBatch.Source(name, solar.readings(), true, of));
        }
        if (read instanceof ConsumptionFile use) {
            Consumption of = use.isWithoutChargers() ? Consumption.BUILDING : hints.consumption();
            return new ReadingBatch(tx, site, loop, new ReadingBatch.Source(name, use.readings(), false, of));
        }
        return read instanceof PriceFile prices
                ? new PriceBatch(tx, site, loop, prices)
                : new VisitBatch(tx, site, (SessionFile) read, loop.now());
    }
}
