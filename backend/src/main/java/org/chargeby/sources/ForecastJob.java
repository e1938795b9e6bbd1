package org.chargeby.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SourceRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.supply.Curves;
import org.chargeby.supply.Panels;

/** Fetches the solar forecast, and stores it as corrected by the site's own record. */
final class ForecastJob extends ServiceJob<Service.Sun> {
    /**
     * The source's data.
     *
     * @param said the service's mean for each quarter hour of the last weeks and the days ahead, as last said before it
     * @param surplus what the plans use
     */
    record Stored(Curves said, Curves surplus) {}

    @Override
    Service.Sun read(JsonNode settings) {
        return Service.Sun.read(settings);
    }

    @Override
    Duration spacing(Tx tx, SourceRow source, Service.Sun service) {
        Panels panels = SiteSettings.stored(tx.get(SiteRow.class, source.siteId).settings)
                .panels();
        return service.spacing(panels == null ? 1 : panels.planes().size());
    }

    @Override
    Finding fetch(Service.Sun service, SourceRow source, SiteSettings settings, Instant asked) {
        if (service.needsPanels() && settings.panels() == null) {
            throw new Trouble("The site's settings no longer describe its panels");
        }
        Curves output = service.output(settings.panels(), asked);
        if (!output.until().isAfter(asked) || output.from().isAfter(asked.plus(Duration.ofDays(1)))) {
            throw new Trouble("Its forecast is not for the hours ahead");
        }
        return (tx, site, row, now) -> {
            Curves earlier = row.data == null ? null : Json.read(row.data, Stored.class).said;
            Correction correction =
                    new Correction(tx.supply().means(site.id, now.minus(Correction.MEMORY), now), settings);
            Curves said = Correction.continued(earlier, output, now);
            row.data = Json.write(new Stored(said, correction.surplus(output, said)));
            SiteSettings current = SiteSettings.stored(site.settings);
            site.settings = current.with(current.learned().withForecastAt(now)).toStored();
        };
    }
}
