package org.chargeby.backtest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.chargeby.files.Hints;
import org.chargeby.input.Refusal;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Session and solar files, as people and spreadsheets save them. */
class RecordsTest {
    private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
    private static final Hints BERLIN = Hints.in(ZONE);
    private static final String HEADER = "station,arrival,departure,energy_kwh\n";
    private static final String ROW = "Süd,2026-03-14T08:00:00+01:00,2026-03-14T17:30:00+01:00,12.5\n";
    private static final Stay STAY = new Stay(
            1, "Süd", Instant.parse("2026-03-14T07:00:00Z"), Instant.parse("2026-03-14T16:30:00Z"), Energy.ofKwh(12.5));

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void readsAnyUsualEncoding(String encoding) {
        UserFile file = new UserFile("s.csv", (HEADER + ROW).getBytes(Charset.forName(encoding)));
        assertThat(Stay.read(file, BERLIN, notes::add)).containsExactly(STAY);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFF" + HEADER + ROW,
                "Export of \"March\n\n" + HEADER + "\n" + ROW + ",,,\n",
                "Station;Arrival;Departure;Energy (kWh)\r\nSüd;14.03.2026 08:00;14.03.2026 17:30;12,5\r\n",
                "energy_kwh\tcard\tdeparture\tarrival\tstation\r12.5 kWh\tx\t3/14/26 5:30 PM\t3/14/26 8:00 AM\tSüd",
                HEADER + " Süd , 14 Mar 2026 07:00 UTC , \"March 14, 2026 17:30\" , \"12,5\"",
                HEADER + "Süd,2026-03-14 08:00,2026-03-14 17:30,１２．５",
                HEADER + "Süd,1773471600,1773505800000,1.25e1",
                HEADER + "Süd,46095.3333333333,46095.7291666667,12.500",
            })
    void readsAnyUsualLayoutAndSpelling(String text) {
        assertThat(stays(text)).containsExactly(STAY);
        assertThat(notes).isEmpty();
    }

    @Test
    void saysWhichLinesItLeftOut() {
        assertThat(stays(HEADER + ROW + "# checked\n" + HEADER + "Total,,,12.5\n"))
                .containsExactly(STAY);
        assertThat(notes).singleElement().asString().contains("left out 3 lines", "lines 3, 4, 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            A,2026-03-14 08:00,2026-03-14 07:00,5       | departure "2026-03-14 07:00" must be after the arrival
            A,2026-03-14,2026-03-15,5                   | has no time of day
            A,2026-02-30 08:00,2026-03-14 09:00,5       | is not a date and time
            A,01/02/2026 08:00,01/02/2026 09:00,5       | say which with --date-order
            A,2026-03-29 02:30,2026-03-29 09:00,5       | as the clocks went forward
            A,2026-03-14 08:00,2026-03-14 09:00,12500   | must be from 0 to 999: is it in kWh?
            A,2026-03-14 08:00,2026-03-14 09:00,lots    | is not a number of kWh
            A,2026-03-14 08:00,2026-03-14 09:00,12,5    | more values than the header has columns
            "A,2026-03-14 08:00,2026-03-14 09:00,5      | a quote is not closed
            """)
    void namesTheLineAndTheCause(String row, String complaint) {
        assertThatThrownBy(() -> stays(HEADER + ROW + row))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith("s.csv, line 3: ")
                .hasMessageContaining(complaint);
    }

    @Test
    void refusesWhatIsNoTableOfSessions() {
        assertThatThrownBy(() -> stays("")).hasMessageContaining("is empty");
        assertThatThrownBy(() -> stays(HEADER)).hasMessageContaining("has no rows");
        assertThatThrownBy(() -> stays("PK\3\4")).hasMessageContaining("save the sheet as CSV");
        assertThatThrownBy(() -> stays(HEADER.replace("_kwh", "") + ROW)).hasMessageContaining("--unit");
    }

    @Test
    void takesTheStatedOrderOfDayAndMonth() {
        UserFile file = file(HEADER + "A,01/02/2026 08:00,01/02/2026 09:00,5");
        assertThat(Stay.read(
                                file,
                                new Hints(
                                        ZONE,
                                        Times.DateOrder.MDY,
                                        null,
                                        null,
                                        null,
                                        null,
                                        null,
                                        null,
                                        null,
                                        null,
                                        false),
                                notes::add)
                        .get(0)
                        .arrival())
                .isEqualTo("2026-01-02T07:00:00Z");
    }

    @Test
    void averagesSolarReadingsIntoQuarterHoursAndLeavesGapsDark() {
        assertThat(watts("12:00,3", "12:05,6", "12:10,9", "12:15,-0.1", "12:20,3", "12:45,3"))
                .containsExactly(6000L, 1000L, 0L, 1000L);
        assertThat(watts("13:00,2", "12:00,1")).containsExactly(1000L, 1000L, 1000L, 1000L, 2000L, 2000L, 2000L, 2000L);
    }

    @Test
    void takesAMissingSolarValueForAGapAndSaysSo() {
        assertThat(watts("12:00,1", "12:15,2", "12:30,", "12:45,n/a", "13:00,3"))
                .containsExactly(1000L, 2000L, 0L, 0L, 3000L);
        assertThat(notes).containsExactly("s.csv: left out 2 lines without a value: lines 4, 5");
        assertThatThrownBy(() -> watts("12:00,NaN")).hasMessage("s.csv has no value in its column power_kw");
    }

    @Test
    void tellsTheTwoPassesOfARepeatedHourApartByTheirOrder() {
        Sun sun = sun("2026-10-25 01:00,1\n2026-10-25 02:00,2\n2026-10-25 02:00,3\n2026-10-25 03:00,4");
        assertThat(sun.at(Instant.parse("2026-10-25T00:30:00Z")).watts()).isEqualTo(2000);
        assertThat(sun.at(Instant.parse("2026-10-25T01:30:00Z")).watts()).isEqualTo(3000);
    }

    @Test
    void refusesSolarThatIsAmbiguousOrTooCoarse() {
        assertThatThrownBy(() -> watts("12:00,1", "12:00,2")).hasMessageContaining("differs from an earlier row");
        assertThatThrownBy(() -> watts("12:00,\"1,234\"")).hasMessageContaining("decimal comma or a thousands comma");
        assertThatThrownBy(() -> watts("06:00,1", "12:00,2")).hasMessageContaining("a reading every 360 minutes");
    }

    private List<Stay> stays(String text) {
        return Stay.read(file(text), BERLIN, notes::add);
    }

    private List<Long> watts(String... rows) {
        return sun("2026-06-01 " + String.join("\n2026-06-01 ", rows)).samples().stream()
                .map(sample -> sample.power().watts())
                .toList();
    }

    private Sun sun(String rows) {
        return Sun.read(file("time,power_kw\n" + rows), BERLIN, notes::add);
    }

    private static UserFile file(String text) {
        return new UserFile("s.csv", text.getBytes(UTF_8));
    }
}
