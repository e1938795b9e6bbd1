package org.chargeby.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.chargeby.files.DataFile;
import org.chargeby.files.Hints;
import org.chargeby.input.Refusal;
import org.chargeby.input.UserFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of the kinds that portals, inverters and spreadsheets save. */
class InspectCommandTest {
    private static final String COUNTER = """
            sep=;
            Logger 2|Delimiter semicolon

            ;E-Total
            ;Counter
            DD.MM.YYYY HH:mm;kWh
            01.06.2026 05:00;
            01.06.2026 06:00;1200,5
            01.06.2026 07:00;1202,0
            01.06.2026 08:00;0
            01.06.2026 09:00;1206,5
            """;
    private static final String SESSIONS = """
            No,Charge point,Start Date,Start Time,End Date,End Time,Total kWh,Cost
            50001,51000,2026-03-20T00:00:00,23:58,2026-03-21T00:00:00,00:33,10.5,3
            50002,51001,2026-03-19T00:00:00,08:00,,,,0
            50003,51001,2026-03-18T00:00:00,08:00,2026-03-18T00:00:00,09:00,2,1
            """;
    private static final String PRICES = """
            "MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|NL"
            "25.10.2026 01:00 - 25.10.2026 02:00","100.00","EUR"
            "25.10.2026 02:00 - 25.10.2026 03:00","80.00","EUR"
            "25.10.2026 02:00 - 25.10.2026 03:00","-20.00","EUR"
            "25.10.2026 03:00 - 25.10.2026 04:00","40.00","EUR"
            """;

    @TempDir
    Path folder;

    @Test
    void readsACounterBelowTitlesAndThroughADropOut() throws IOException {
        JsonNode read = inspect(COUNTER).json();
        assertThat(read.get("kind").asText()).isEqualTo("solar");
        assertThat(read.get("rows").asInt()).isEqualTo(5);
        assertThat(read.get("from").asText()).isEqualTo("2026-06-01T05:00:00+02:00");
        assertThat(read.get("totalKwh").asDouble()).isEqualTo(6);
        assertThat(read.at("/skipped/0/lines").toString()).isEqualTo("[7]");
    }

    @Test
    void readsPricesPerKwhOnADayOf25Hours() throws IOException {
        JsonNode read = inspect(PRICES).json();
        assertThat(read.get("kind").asText()).isEqualTo("price");
        assertThat(read.get("meanPrice").asDouble()).isEqualTo(0.05);
        assertThat(read.get("to").asText()).isEqualTo("2026-10-25T03:00:00+01:00");
    }

    @Test
    void readsSessionsWithTheDateBesideTheTime() throws IOException {
        JsonNode read = inspect(SESSIONS).json();
        assertThat(read.get("kind").asText()).isEqualTo("session");
        assertThat(read.get("totalKwh").asDouble()).isEqualTo(12.5);
        assertThat(read.get("to").asText()).isEqualTo("2026-03-20T23:58:00+01:00");
        assertThat(read.get("stations").asInt()).isEqualTo(2);
        assertThat(read.at("/skipped/0/lines").toString()).isEqualTo("[3]");
    }

    /** A tilde stands for a line's end. Each of these holds 3 kWh. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Time,Produced (Wh),Consumed (Wh),Exported to Grid (Wh)~03/14/2026 12:00,2000,5,9~03/14/2026 13:00,1000,5,9~Total,3000,10,18",
                "Slope: 30 deg.~time,P,G(i)~20260314:1209,2000.0,800.0~20260314:1309,1000.0,400.0~~P: PV system power (W)~G(i): Irradiance (W/m2)",
                "Size (kW):,4~~Month,Day,Hour,DC Array Output (W),AC System Output (W)~3,14,12,2100,2000~3,14,13,1100,1000~Totals, , ,9,9",
                "Date,Total production,Energy from grid~[dd/MM/yyyy],[Wh],[Wh]~01/02/2026,2000,25000~02/02/2026,1000,25000",
                "Time,Power (W)~2026-03-29 01:00,2000~2026-03-29 02:00,0~2026-03-29 03:00,1000",
                "From;To;Ertrag [kWh]~14.03.2026 12:00;14.03.2026 13:00;1,5~14.03.2026 13:00;14.03.2026 14:00;1,0~14.03.2026 14:00;14.03.2026 15:00;0,5",
                "Datum;Uhrzeit;Leistung [kW]~14 Mär 2026;12:00;2~14 Mär 2026;13:00;1",
            })
    void findsTheProductionInAnyLayout(String text) throws IOException {
        assertThat(inspect(text.replace('~', '\n')).json().get("totalKwh").asDouble())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,state~2026-03-14 12:00,2~2026-03-14 13:00,1                                 | --unit          | kW
            time,kW~01/02/2026 12:00,2~01/02/2026 13:00,1                                    | --date-order    | mdy
            time;kW~2026-03-14 12:00;2.000~2026-03-14 13:00;1.000                            | --decimal       | point
            time,East (kW),West (kW)~2026-03-14 12:00,9,2~2026-03-14 13:00,9,1               | --column        | west
            entity_id,kW,time~a,9,2026-03-14 12:00~b,2,2026-03-14 12:00~b,1,2026-03-14 13:00 | --column        | b
            time,kWh~2026-03-14 08:00,1~2026-03-14 09:00,4                                   | --values        | counter
            time,kW~2026-03-14 12:00,2~2026-03-14 13:00,1~2026-03-14 14:00,oops              | --skip-bad-rows |
            """)
    void namesTheOptionThatSettlesWhatIsAmbiguous(String lines, String option, String value) throws IOException {
        String text = lines.replace('~', '\n');
        assertThat(inspect(text).complaint()).contains(option);
        Invocation settled = value == null ? inspect(text, option) : inspect(text, option, value);
        assertThat(settled.json().get("totalKwh").asDouble()).isEqualTo(3);
    }

    @Test
    void givesDailyTotalsAndSaysWhatTheyLack() throws IOException {
        String daily = "date,Yield (kWh)\n2026-03-14,20\n2026-03-15,10\n";
        assertThat(inspect(daily).json().get("obstacle").asText()).contains("daily totals", "--daylight");
        assertThat(inspect(daily, "--daylight", "07:00-19:00")
                        .json()
                        .get("obstacle")
                        .isNull())
                .isTrue();
    }

    @Test
    void readsTheSheetOfAWorkbookThatHoldsTheTable() throws IOException {
        assertThat(inspect(workbook()).json())
                .isEqualTo(inspect("Solar\n\nTime,Power (kW)\n2026-03-14 12:10,0.3\n2026-03-14 13:10,1.3\n")
                        .json());
    }

    @Test
    void refusesTooLargeAFileWithoutReadingIt() throws IOException {
        Path huge = folder.resolve("huge.csv");
        try (var file = new java.io.RandomAccessFile(huge.toFile(), "rw")) {
            file.setLength((UserFile.MAX_MEGABYTES << 20) + 1L);
        }
        assertThat(Invocation.of("inspect", huge).complaint()).contains("larger than 256 MB");
        assertThat(inspect("a".repeat(200_000)).complaint()).contains("line 1", "over 100000 characters");
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() throws IOException {
        Random random = new Random(6);
        List<byte[]> seeds =
                List.of(COUNTER.getBytes(UTF_8), SESSIONS.getBytes(UTF_8), PRICES.getBytes(UTF_8), workbook());
        byte[] alphabet = "0123456789,;.:-\"\n #eE/T".getBytes(UTF_8);
        int refused = 0;
        for (int round = 0; round < 1500; round++) {
            byte[] bytes = seeds.get(round % 20 == 0 ? 3 : round % 3).clone();
            for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextInt(8) == 0 ? (byte) random.nextInt() : alphabet[random.nextInt(alphabet.length)];
            }
            try {
                DataFile read = DataFile.read(new UserFile("f", bytes), Hints.in(ZoneId.of("Europe/Berlin")));
                assertThat(read.toJson().get("rows").asInt()).isPositive();
            } catch (Refusal refusal) {
                assertThat(refusal.getMessage()).startsWith("f");
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 1400);
    }

    private static byte[] workbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "Test", "1.0")) {
            book.newWorksheet("About").value(0, 0, "Exported for you");
            Worksheet sheet = book.newWorksheet("Data");
            sheet.value(0, 0, "Solar");
            sheet.value(2, 0, "Time");
            sheet.value(2, 1, "Power (kW)");
            for (int n = 0; n < 2; n++) {
                sheet.value(3 + n, 0, LocalDateTime.parse("2026-03-14T12:10").plusHours(n));
                sheet.style(3 + n, 0).format("dd/mm/yyyy hh:mm").set();
                sheet.value(3 + n, 1, 0.1 + 0.2 + n);
            }
        }
        return bytes.toByteArray();
    }

    private Invocation inspect(String text, String... options) throws IOException {
        return inspect(text.getBytes(UTF_8), options);
    }

    private Invocation inspect(byte[] bytes, String... options) throws IOException {
        Path file = Files.write(folder.resolve("file"), bytes);
        return Invocation.of(Stream.concat(
                        Stream.of("inspect", file, "--json", "--time-zone", "Europe/Berlin"), Arrays.stream(options))
                .toArray());
    }
}
