package org.chargeby.billing;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chargeby.db.HistoryQueries.PastTerms;
import org.chargeby.db.Tx;
import org.chargeby.fleet.StatementTerms;
import org.jspecify.annotations.Nullable;

/**
 * A site's months and terms over time. A month begins by the time zone that was in force when it began, so a later
 * change of zone moves no boundary that has passed.
 *
 * @param past oldest first
 */
record SiteHistory(List<PastTerms> past, StatementTerms present) {
    static SiteHistory load(Tx tx, String siteId) {
        // The present is read first: a change that commits meanwhile is then in the history.
        StatementTerms present = StatementTerms.present(tx, siteId);
        return new SiteHistory(tx.history().terms(siteId), present);
    }

    Instant start(YearMonth month) {
        return start(month, since(sawBegin(month)).get(0).zone());
    }

    YearMonth monthAt(Instant time) {
        YearMonth month = YearMonth.from(time.atZone(present.zone())).plusMonths(1);
        while (start(month).isAfter(time)) {
            month = month.minusMonths(1);
        }
        return month;
    }

    /** The terms with which a month ended, or the present ones if it has not. */
    StatementTerms closing(YearMonth month) {
        return since(sawBegin(month.plusMonths(1))).get(0);
    }

    /** A month that ended without an issuer takes the first that was named, or it could never be made out. */
    @Nullable
    String issuer(YearMonth month) {
        return since(sawBegin(month.plusMonths(1))).stream()
                .map(StatementTerms::issuer)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The rate when a session began. One that was on record before a change began before it, by any clock. */
    BigDecimal taxPercent(long sessionId, Instant startedAt) {
        return since(terms -> terms.endedAt().isAfter(startedAt) || terms.lastSessionId() >= sessionId)
                .get(0)
                .taxPercent();
    }

    /** The terms from the first that fits up to the present ones. */
    private List<StatementTerms> since(Predicate<PastTerms> fits) {
        return Stream.concat(past.stream().dropWhile(fits.negate()).map(StatementTerms::of), Stream.of(present))
                .toList();
    }

    private static Predicate<PastTerms> sawBegin(YearMonth month) {
        return terms -> !start(month, ZoneId.of(terms.timeZone())).isAfter(terms.endedAt());
    }

    private static Instant start(YearMonth month, ZoneId zone) {
        return month.atDay(1).atStartOfDay(zone).toInstant();
    }
}
