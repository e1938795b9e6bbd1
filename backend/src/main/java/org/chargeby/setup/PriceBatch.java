package org.chargeby.setup;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.db.Tx;
import org.chargeby.files.Picture;
import org.chargeby.files.PriceFile;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.market.Timeline;
import org.chargeby.sources.PriceBook;

/** A file's day-ahead prices. */
final class PriceBatch implements Batch {
    private final Tx tx;
    private final SiteRow site;
    private final SiteLoop loop;
    private final SiteSettings settings;
    private final String name;
    private final List<QuarterPrice> prices;
    private final List<QuarterPrice> fresh;

    PriceBatch(Tx tx, SiteRow site, SiteLoop loop, PriceFile file) {
        this.tx = tx;
        this.site = site;
        this.loop = loop;
        settings = SiteSettings.stored(site.settings);
        name = file.overview().file();
        if (!settings.tariff().followsMarket()) {
            throw Refusal.conflict("The site's settings have no day-ahead fees and tax: set those first");
        }
        file.requireIn(settings.currency());
        prices = file.prices();
        Instant last = prices.get(prices.size() - 1).startsAt();
        int quarters = (int) Duration.between(prices.get(0).startsAt(), last).dividedBy(Timeline.QUARTER) + 1;
        Map<Instant, BigDecimal> known = tx.sources().latestPrices(site.id, last.plusSeconds(1), quarters).stream()
                .collect(Collectors.toMap(QuarterPrice::startsAt, QuarterPrice::price));
        fresh = prices.stream()
                .filter(each -> Optional.ofNullable(known.get(each.startsAt()))
                        .filter(price -> price.compareTo(each.price()) == 0)
                        .isEmpty())
                .toList();
    }

    /** Hold the site's lock. */
    static void undo(Tx tx, SiteRow site, long importId, SiteLoop loop) {
        tx.imports().undoPrices(site.id, importId);
        PriceBook.add(tx, site, List.of(), loop);
    }

    @Override
    public List<Instant> times() {
        return fresh.stream().map(QuarterPrice::startsAt).toList();
    }

    @Override
    public ObjectNode picture() {
        return Picture.ofPrices(prices, settings.zone());
    }

    @Override
    public List<String> notes() {
        return fresh.isEmpty() || fresh.get(0).startsAt().isAfter(loop.now())
                ? List.of()
                : List.of(
                        "Some of its prices are for times that have begun. A bill that they correct stays so, even if the import is undone.");
    }

    @Override
    public void requirePossible() {
        new Plausibility(name, settings).ofPrices(prices);
    }

    /** The latest prices stand in for those that are missing, however old they are, so none is left out. */
    @Override
    public void store(long importId, Instant since) {
        tx.imports().keepPrices(site.id, importId, fresh);
        PriceBook.add(tx, site, fresh, loop);
    }
}
