package org.chargeby.alerts;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chargeby.db.AlertHistoryRow;
import org.chargeby.db.Change;
import org.chargeby.db.Tx;

/** What is to be said of a site's alerts, as ids of the history. With none of either, it is a test. */
public record AlertNews(List<Long> raised, List<Long> ended) {
    public static final AlertNews TEST = new AlertNews(List.of(), List.of());

    private static final Duration LOOK_AGAIN = Duration.ofSeconds(10);
    /** An alert that is older when the history first sees it was there before an upgrade. */
    private static final Duration NEWS_FOR = Duration.ofHours(1);

    private static final int MOST_AT_ONCE = 5000;

    /** Brings the history up to date, and returns the sites that may have news. */
    public static List<String> sitesDue(Tx tx, Instant now) {
        tx.alertHistory().adopt(now.minus(NEWS_FOR));
        for (AlertHistoryRow row : tx.alertHistory().claimWithdrawn()) {
            row.endedAt = now;
            row.lookAt = row.settled ? null : now;
            tx.changed(Change.site(row.siteId));
        }
        return tx.alertHistory().sitesDue(now, now.plus(LOOK_AGAIN.multipliedBy(2)));
    }

    /** Takes a site's news, if it is time for any. Of several servers, only one gets it. */
    public static Optional<AlertNews> take(Tx tx, String siteId, Instant now) {
        tx.fleet().lockName("alerts of " + siteId);
        List<AlertHistoryRow> rows = tx.alertHistory().claimUnsettled(siteId, MOST_AT_ONCE);
        List<Matter> matters = new Matters(tx, siteId).of(Raised.of(tx, siteId, rows, now));
        Pacing.Decision decision = Pacing.decide(
                IntStream.range(0, rows.size())
                        .mapToObj(n -> entry(rows.get(n), matters.get(n)))
                        .toList(),
                tx.alertPosts().timesSince(siteId, now.minus(Duration.ofHours(1))),
                now);
        for (AlertHistoryRow row : rows) {
            row.told |= decision.told().contains(row.id);
            row.settled = decision.settled().contains(row.id);
            row.lookAt = decision.waiting().contains(row.id) ? now.plus(LOOK_AGAIN) : null;
        }
        return Optional.of(new AlertNews(decision.raised(), decision.ended())).filter(news -> !news.isTest());
    }

    public boolean isTest() {
        return equals(TEST);
    }

    private static Pacing.Entry entry(AlertHistoryRow row, Matter matter) {
        Raised alert = matter.alert();
        return new Pacing.Entry(
                row.id,
                matter.topic(),
                matter.news(),
                alert.isUrgent(),
                row.told,
                alert.dismissed(),
                row.raisedAt,
                alert.endedAt());
    }
}
