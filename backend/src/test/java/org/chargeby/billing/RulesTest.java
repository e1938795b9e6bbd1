package org.chargeby.billing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.db.HistoryQueries.PastTerms;
import org.chargeby.fleet.StatementTerms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of the ledger that need no database. */
class RulesTest {
    private static final YearMonth APRIL = YearMonth.of(2026, 4);

    @ParameterizedTest
    @CsvSource({"5, 5, 5", "7, 5, 5", "5, 7, 5", "5, -2, 0", "-2, -5, -2", "-5, 2, 0", "0, 3, 0"})
    void aLateReadingOverlapsOnlyWithCorrectionsThatPointTheSameWay(long late, long corrected, long shared) {
        assertThat(Overlap.of(BigDecimal.valueOf(late), late, BigDecimal.valueOf(corrected), corrected))
                .isEqualTo(new Overlap(BigDecimal.valueOf(shared), shared));
    }

    @Test
    void pausesGrowToAnHourAndOnlyAFirstOutageHasNone() {
        assertThat(IntStream.rangeClosed(1, 5)
                        .mapToObj(failures -> Retry.pause(failures, false).toMinutes()))
                .containsExactly(1L, 5L, 30L, 60L, 60L);
        assertThat(Retry.pause(1, true)).isZero();
        assertThat(Retry.pause(2, true)).isEqualTo(Duration.ofMinutes(5));
    }

    @Test
    void aMonthThatHasBegunStaysBegunWhenTheSiteMovesWest() {
        Instant justApril = Instant.parse("2026-03-31T22:30:00Z");
        SiteHistory history = new SiteHistory(List.of(past(justApril, "Old Ltd")), present("America/New_York"));

        assertThat(history.monthAt(justApril)).isEqualTo(APRIL);
        assertThat(history.start(APRIL)).isEqualTo("2026-03-31T22:00:00Z");
        assertThat(history.start(APRIL.plusMonths(1))).isEqualTo("2026-05-01T04:00:00Z");
        assertThat(history.issuer(APRIL.minusMonths(1))).isEqualTo("Old Ltd");
        assertThat(history.issuer(APRIL)).isEqualTo("New Ltd");
    }

    @Test
    void aMonthWithoutAnIssuerTakesTheFirstThatWasNamed() {
        SiteHistory history = new SiteHistory(
                List.of(
                        past(Instant.parse("2026-04-02T00:00:00Z"), null),
                        past(Instant.parse("2026-06-02T00:00:00Z"), "Old Ltd")),
                present("Europe/Berlin"));

        assertThat(history.issuer(APRIL.minusMonths(1))).isEqualTo("Old Ltd");
    }

    @Test
    void aSessionOnRecordKeepsItsRateThoughItsChargersClockIsFast() {
        SiteHistory history = new SiteHistory(List.of(past(at("09:00"), null)), present("Europe/Berlin"));

        assertThat(history.taxPercent(10, at("09:02"))).isEqualTo("19");
        assertThat(history.taxPercent(11, at("08:59"))).isEqualTo("19");
        assertThat(history.taxPercent(11, at("09:00"))).isEqualTo("7");
    }

    private static PastTerms past(Instant until, String issuer) {
        return new PastTerms(until, 10L, "Depot", "Europe/Berlin", BigDecimal.valueOf(19), issuer);
    }

    private static StatementTerms present(String zone) {
        return new StatementTerms("Depot", ZoneId.of(zone), BigDecimal.valueOf(7), "New Ltd");
    }
}
