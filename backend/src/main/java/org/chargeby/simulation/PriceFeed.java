package org.chargeby.simulation;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.chargeby.backtest.Publication;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.files.Hints;
import org.chargeby.input.UserFile;
import org.chargeby.market.Timeline;

/** Imports a replay's market prices into the server as they become known, as its operator would. */
final class PriceFeed {
    private final Publication publication;
    private final CarPark park;
    private Instant importedUntil = Instant.MIN;

    PriceFeed(Publication publication, CarPark park) {
        this.publication = publication;
        this.park = park;
    }

    /** Imports whatever has been published since the last call. */
    void update() {
        Instant until = publication.until(park.now());
        if (!until.isAfter(importedUntil)) {
            return;
        }
        importedUntil = until;
        // The days before come along, for the import would doubt the unit of one day with prices near zero.
        List<QuarterPrice> prices = publication.latest(park.now());
        if (!prices.isEmpty()) {
            Hints hints = Hints.in(publication.site().zone()).of(Hints.FileKind.PRICES);
            park.services().imports().take(park.siteId(), asFile(prices), hints, false);
        }
    }

    private static UserFile asFile(List<QuarterPrice> prices) {
        StringBuilder csv = new StringBuilder("time,price_per_kwh\n");
        Instant next = prices.get(0).startsAt();
        for (QuarterPrice each : prices) {
            // Without an empty row, the price before a gap would reach into it.
            for (; next.isBefore(each.startsAt()); next = next.plus(Timeline.QUARTER)) {
                csv.append(next).append(",\n");
            }
            csv.append(next).append(',').append(each.price().toPlainString()).append('\n');
            next = next.plus(Timeline.QUARTER);
        }
        return new UserFile("--prices", csv.toString().getBytes(StandardCharsets.UTF_8));
    }
}
