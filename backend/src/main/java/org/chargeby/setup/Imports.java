package org.chargeby.setup;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.Database;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.db.Tx;
import org.chargeby.files.DataFile;
import org.chargeby.files.Hints;
import org.chargeby.files.PriceFile;
import org.chargeby.files.SessionFile;
import org.chargeby.files.SolarFile;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.input.UserFile;
import org.chargeby.market.Timeline;
import org.chargeby.sources.Intake;
import org.chargeby.sources.PriceBook;
import org.chargeby.supply.Forecasts;
import org.chargeby.supply.Visit;
import org.chargeby.units.Power;

/** Takes a solar, price or session file into a site's record: all of it or nothing, and nothing twice. */
public final class Imports {
    /** A file does not say how fast its cars could charge, so they count as at least an ordinary one. */
    private static final Power ORDINARY_CAR = new Power(7400);

    /** A large file takes much of the memory while it is read. */
    private final Semaphore reading = new Semaphore(1);

    private final Database database;
    private final SiteLoop loop;

    public Imports(Database database, SiteLoop loop) {
        this.database = database;
        this.loop = loop;
    }

    /** Says how the file is read, and how many quarter hours or sessions it adds or changes. A preview stores none. */
    public ObjectNode take(String siteId, UserFile file, Hints hints, boolean preview) {
        if (!reading.tryAcquire()) {
            throw new Refusal(Refusal.Kind.TOO_OFTEN, "Another file is being read: try again in a minute");
        }
        try {
            DataFile read = DataFile.read(file, hints);
            if (preview && read.overview().obstacle() != null) {
                return read.toJson().put("added", 0);
            }
            read.overview().requireUsable(note -> {});
            return read.toJson().put("added", database.<Integer>get(tx -> {
                SiteRow site = preview ? Known.site(tx, siteId) : Known.lockedSite(tx, siteId);
                if (read instanceof SolarFile solar) {
                    return solar(tx, site, solar, preview);
                }
                return read instanceof PriceFile prices
                        ? prices(tx, site, prices, preview)
                        : sessions(tx, site, (SessionFile) read, preview);
            }));
        } finally {
            reading.release();
        }
    }

    /** What a live meter has said of a quarter hour is finer than a file's mean, and stays. */
    private int solar(Tx tx, SiteRow site, SolarFile file, boolean preview) {
        List<Reading> past = file.readings().stream()
                .filter(each -> !each.takenAt().plus(Timeline.QUARTER).isAfter(loop.now()))
                .toList();
        if (past.isEmpty()) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    file.overview().file() + " has no quarter hour that is past: check its dates");
        }
        Instant from = past.get(0).takenAt();
        Instant before = past.get(past.size() - 1).takenAt().plus(Timeline.QUARTER);
        Set<Instant> metered = new HashSet<>(tx.supply().meteredQuarters(site.id, from, before));
        Set<Reading> known = tx.supply().means(site.id, from, before).stream()
                .map(mean -> new Reading(mean.from(), mean.solarW(), mean.buildingW()))
                .collect(Collectors.toSet());
        List<Reading> fresh = past.stream()
                .filter(each -> !metered.contains(each.takenAt()) && !known.contains(each))
                .toList();
        if (!preview) {
            Intake.store(tx, site, fresh, loop);
        }
        return fresh.size();
    }

    private int prices(Tx tx, SiteRow site, PriceFile file, boolean preview) {
        SiteSettings settings = SiteSettings.stored(site.settings);
        if (!settings.tariff().followsMarket()) {
            throw Refusal.conflict("The site's settings have no day-ahead fees and tax: set those first");
        }
        file.requireIn(settings.currency());
        List<QuarterPrice> prices = file.prices();
        Map<Instant, BigDecimal> known = prices.isEmpty()
                ? Map.of()
                : tx
                        .sources()
                        .latestPrices(
                                site.id,
                                prices.get(prices.size() - 1).startsAt().plusSeconds(1),
                                (int) Duration.between(
                                                        prices.get(0).startsAt(),
                                                        prices.get(prices.size() - 1)
                                                                .startsAt())
                                                .dividedBy(Timeline.QUARTER)
                                        + 1)
                        .stream()
                        .collect(Collectors.toMap(QuarterPrice::startsAt, QuarterPrice::price));
        List<QuarterPrice> fresh = prices.stream()
                .filter(each -> Optional.ofNullable(known.get(each.startsAt()))
                        .filter(price -> price.compareTo(each.price()) == 0)
                        .isEmpty())
                .toList();
        if (!preview && !fresh.isEmpty()) {
            PriceBook.add(tx, site, fresh, loop);
        }
        return fresh.size();
    }

    /**
     * Two cars may well come in the same minute, so a stay is new only if the file has more like it than the record.
     */
    private int sessions(Tx tx, SiteRow site, SessionFile file, boolean preview) {
        Map<List<Object>, Integer> known = new HashMap<>();
        tx.supply()
                .visits(site.id, file.overview().from().toInstant())
                .forEach(row -> known.merge(List.of(row.arrivedAt, row.deadline, row.energyWh), 1, Integer::sum));
        int added = 0;
        for (SessionFile.Entry entry : file.entries()) {
            if (entry.energy().isPositive()
                    && entry.departure().isAfter(entry.arrival())
                    && known.merge(
                                    List.of(
                                            entry.arrival(),
                                            entry.departure(),
                                            entry.energy().wh()),
                                    -1,
                                    Integer::sum)
                            < 0) {
                added++;
                if (!preview) {
                    Power mean = entry.energy().per(Duration.between(entry.arrival(), entry.departure()));
                    Forecasts.remember(
                            tx,
                            site.id,
                            new Visit(entry.arrival(), entry.departure(), entry.energy(), mean.max(ORDINARY_CAR)));
                }
            }
        }
        return added;
    }
}
