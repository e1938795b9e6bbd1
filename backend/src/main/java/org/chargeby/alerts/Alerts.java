package org.chargeby.alerts;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chargeby.db.AlertHistoryRow;
import org.chargeby.db.Database;
import org.chargeby.db.NodeQueries;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.jspecify.annotations.Nullable;

/** A site's alerts as its operator reads them. */
public record Alerts(Database database, Clock clock) {
    public static final int MOST_OPEN = 1000;

    /** {@code next} is what the following page comes before, or null on the last. */
    public record History(List<Story> stories, @Nullable Long next) {}

    /** The urgent first, then faults, and the newest first among each. */
    public List<Story> open(String siteId, String language) {
        return database.get(tx -> {
            SiteRow site = Known.site(tx, siteId);
            List<Raised> open =
                    tx.alerts().open(siteId, MOST_OPEN).stream().map(Raised::of).toList();
            return open.isEmpty()
                    ? List.<Story>of()
                    : byUrgency(new Stories(tx, site, new AlertWords(language)).of(open));
        });
    }

    /** So many alerts, newest first. They may make fewer stories. */
    public History history(String siteId, String language, long beforeId, int most) {
        return database.get(tx -> {
            SiteRow site = Known.site(tx, siteId);
            List<AlertHistoryRow> found = tx.alertHistory().at(siteId, beforeId, most + 1);
            List<AlertHistoryRow> page = found.subList(0, Math.min(most, found.size()));
            return new History(
                    new Stories(tx, site, new AlertWords(language)).of(Raised.of(tx, siteId, page, clock.instant())),
                    found.size() > most ? found.get(most - 1).id : null);
        });
    }

    /** The last that a charger has reported at its present site, whether or not it is over. */
    public Optional<Story> lastFault(String chargerId, String language) {
        return database.get(tx -> {
            SiteRow site = Known.site(tx, Known.charger(tx, chargerId).siteId);
            List<AlertHistoryRow> rows = tx.alertHistory().about(site.id, Matter.FAULT, chargerId, 20);
            return new Matters(tx, site.id)
                    .of(Raised.of(tx, site.id, rows, clock.instant())).stream()
                            .filter(matter -> chargerId.equals(matter.charger()))
                            .findFirst()
                            .map(matter -> new Stories(tx, site, new AlertWords(language))
                                    .of(List.of(matter.alert()))
                                    .get(0));
        });
    }

    /** For those of the sites that have any. What a fault means for a driver is not counted beside the fault. */
    public Map<String, Long> openCounts(Predicate<String> sites) {
        return database.get(tx -> tx.alerts().openBySite().stream()
                .filter(site -> sites.test(site.name()))
                .collect(Collectors.toMap(NodeQueries.Count::name, site -> site.count() - following(tx, site.name()))));
    }

    private static long following(Tx tx, String siteId) {
        List<Raised> open =
                tx.alerts().open(siteId, MOST_OPEN).stream().map(Raised::of).toList();
        // Every page asks for the counts, so the site's chargers are loaded only if they can matter.
        if (open.stream().noneMatch(alert -> alert.kind().equals(Matter.AT_RISK))) {
            return 0;
        }
        List<Matter> all = new Matters(tx, siteId).of(open);
        return all.stream()
                .filter(matter -> all.stream().anyMatch(matter::followsFrom))
                .count();
    }

    /** Passes over those that have ended meanwhile, and any of another site. */
    public void dismiss(String siteId, List<Long> ids) {
        database.run(tx -> {
            // A round may be withdrawing the same ones.
            var unused = Known.lockedSite(tx, siteId);
            tx.alerts()
                    .withIds(siteId, ids)
                    .forEach(alert -> alert.dismissedAt = requireNonNullElse(alert.dismissedAt, clock.instant()));
        });
    }

    static List<Story> byUrgency(List<Story> stories) {
        return stories.stream()
                .sorted(Comparator.comparing((Story story) -> !story.urgent())
                        .thenComparing(story -> !story.kind().equals(Matter.FAULT)))
                .toList();
    }
}
