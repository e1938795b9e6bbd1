package org.chargeby.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tue May 19 17:00:00 CEST 2026",
                "Tue May 19 17:00:00 2026",
                "Tue May 19 2026 17:00:00 GMT+0200 (Central European Summer Time)",
                "Tue, 19 May 2026 15:00:00 GMT",
                "Tuesday, May 19th, 2026 at 5 PM",
                "May 19, 2026, 5:00 p.m.",
                "2026-05-19 17:00:00 +0200 CEST",
                "2026-05-19T17:00+02:00[Europe/Berlin]",
                "2026-05-19 16:00 Europe/London",
                "2026-05-19 20:30 UTC+5:30",
                "2026-05-19 11:00 GMT-4",
                "2026-05-19 15:00:00+00",
                "2026-05-19_17-00-00",
                "2026-05-19 17:00 to 2026-05-19 18:00",
                "20260519T150000Z",
                "20260519 1700",
                "202605191700",
                "20260519170000",
                "19MAY2026:17:00:00",
                "19-MAY-26 05.00.00.000000 PM",
                "19/May/2026:17:00:00 +0200",
                "Di., 19.05.2026 17:00 Uhr",
                "19. Mai 2026 um 17:00 MESZ",
                "19.05.2026 - 17:00",
                "mardi 19 mai 2026 à 17h00",
                "19 de mayo de 2026 17:00",
                "17:00 19/05/2026",
                "2026. 05. 19. 17:00",
                "2026年5月19日 17:00",
                "/Date(1779202800000)/",
                "1779202800000000000",
            })
    void readsTheSpellingsOfOtherProgramsAndLanguages(String text) {
        assertThat(read(text, "Europe/Berlin")).isEqualTo("2026-05-19T15:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ACME-Lyon-11", "Bay-North-12", "Hall 2 10", "1.8.0", "10-2-3", "12.345,67", "Van 12"})
    void takesNoNameForADate(String text) {
        assertThat(Times.isSpeltOut(text)).isFalse();
    }

    @Test
    void understandsLettersThatSeveralZonesShareOnlyWhereTheyAreLocal() {
        assertThat(read("2026-01-19 09:00 CST", "America/Chicago")).isEqualTo("2026-01-19T15:00:00Z");
        assertThat(read("2026-01-19 09:00 CST", "Asia/Shanghai")).isEqualTo("2026-01-19T01:00:00Z");
        assertThatThrownBy(() -> read("2026-01-19 09:00 CST", "Europe/Berlin"))
                .hasMessageContaining("give the time an offset");
    }

    private static Instant read(String text, String zone) {
        return new Times(ZoneId.of(zone), null)
                .events(List.of(new Cell(new UserFile("f", new byte[0]), 1, "time", text)))
                .get(0);
    }
}
