package org.chargeby.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.files.Hints.Consumption;
import org.chargeby.files.Hints.FileKind;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.input.UserFile;
import org.chargeby.units.Energy;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts of portals, grid operators, markets and other backends. A tilde stands for a line's end. */
class LayoutsTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final String REGISTERS = """
            From (date);From (time);Until (date);Until (time);EAN;Register;Volume;Unit;Status
            14/06/2026;06:45:00;14/06/2026;07:00:00;="541234";Offtake Night;0,5;kWh;Read
            14/06/2026;06:45:00;14/06/2026;07:00:00;="541234";Injection Night;0,25;kWh;Read
            14/06/2026;07:00:00;14/06/2026;07:15:00;="541234";Offtake Day;0,2;kWh;Estimated
            14/06/2026;07:00:00;14/06/2026;07:15:00;="541234";Injection Day;1,5;kWh;Read
            14/06/2026;07:15:00;14/06/2026;07:30:00;="541234";Offtake Day;0,1;kWh;Read
            14/06/2026;07:15:00;14/06/2026;07:30:00;="541234";Injection Day;1,25;kWh;Read
            """;
    private static final String NODES = """
            Time Stamp,Name,PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr)
            06/14/2026 12:00,WEST,7001,30.00,1.50
            06/14/2026 12:00,NORTH,7002,50.00,1.50
            06/14/2026 13:00,WEST,7001,40.00,1.50
            06/14/2026 13:00,NORTH,7002,70.00,1.50
            """;

    @Test
    void tellsRegistersApartAndAddsUpTheirTariffs() {
        assertThat(total(read(REGISTERS), "solar")).isEqualTo(3);
        assertThat(total(read(REGISTERS, null, FileKind.CONSUMPTION), "consumption"))
                .isEqualTo(0.8);
        JsonNode one = read(REGISTERS, "Injection Day", null);
        assertThat(total(one, "solar")).isEqualTo(2.75);
        assertThat(one.get("notes").toString()).contains("Injection Night", "is not read");
        assertThat(total(read(REGISTERS.replaceAll("(Injection \\w+);[\\d,]+", "$1;0,0")), "consumption"))
                .as("a meter without panels")
                .isEqualTo(0.8);
    }

    @Test
    void asksWhichNodeIsMeantAndNeverKeepsTheFirstOfEachTime() {
        Hints skipping = new Hints(BERLIN, null, null, null, null, null, null, null, null, null, true);
        for (Hints hints : List.of(Hints.in(BERLIN), skipping)) {
            assertThatThrownBy(() -> DataFile.read(file(NODES), hints))
                    .hasMessageContaining("\"WEST: LBMP ($/MWHr)\", \"NORTH: LBMP ($/MWHr)\" with --column")
                    .hasMessageNotContaining("--skip-bad-rows");
            assertThatThrownBy(() -> DataFile.read(file(NODES.replaceAll("WEST,7001|NORTH,7002", "a,1")), hints))
                    .hasMessageContaining("no column tells them apart")
                    .hasMessageNotContaining("--skip-bad-rows");
        }
        assertThat(read(NODES, "north", null).get("meanPrice").asDouble()).isEqualTo(0.06);
    }

    @Test
    void findsALabelWhoseRowsComeOneSeriesAfterAnother() {
        String text = "time,plant,Yield (kW)~" + lines(2000, n -> quarter(n) + ",101,4")
                + lines(2000, n -> quarter(n) + ",102,8");
        assertThatThrownBy(() -> read(text)).hasMessageContaining("\"101\", \"102\"");
        assertThat(total(read(text, "102", null), "solar")).isEqualTo(4000);
        assertThat(total(read(text, "101 + 102", null), "solar")).isEqualTo(6000);
    }

    @Test
    void takesTheFirstAuctionAndTheSecondOnlyWhereThatIsMissing() {
        PriceFile file = (PriceFile) DataFile.read(file("""
                MTU (CET/CEST),Area,Sequence,Day-ahead Price (EUR/MWh),Intraday Price (EUR/MWh)
                14/06/2026 12:00:00 - 14/06/2026 12:15:00,BZN|AT,Sequence 2,90,
                14/06/2026 12:00:00 - 14/06/2026 12:15:00,BZN|AT,Sequence 1,10,
                14/06/2026 12:15:00 - 14/06/2026 12:30:00,BZN|AT,Sequence 2,91,
                14/06/2026 12:15:00 - 14/06/2026 12:30:00,BZN|AT,Sequence 1,20,
                14/06/2026 12:30:00 - 14/06/2026 12:45:00,BZN|AT,Sequence 2,92,
                """), Hints.in(BERLIN));
        assertThat(file.prices()).extracting(each -> each.price().doubleValue()).containsExactly(0.01, 0.02, 0.092);
    }

    @Test
    void takesTheMeanOfAQuarterHoursFiveMinutePrices() {
        PriceFile file = (PriceFile) DataFile.read(
                file("time,Price (EUR/MWh)~" + lines(6, n -> "2026-06-14 12:%02d,%d".formatted(5 * n, 30 * n))),
                Hints.in(BERLIN));
        assertThat(file.prices()).extracting(each -> each.price().doubleValue()).containsExactly(0.03, 0.12);
    }

    /** Each holds 3 kWh of sun from noon on. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,Export T1 (kWh),Export T2 (kWh),Import T1 (kWh)~2026-06-14 12:00,700,900,5~2026-06-14 13:00,702,900,5~2026-06-14 14:00,703,900,6",
                "time,PV L1 (W),PV L2 (W),PV L3 (W),Voltage (V)~2026-06-14 12:00,700,700,600,230~2026-06-14 13:00,300,300,400,231",
                "time,Inverter 1 (kW),Inverter 2 (kW),Inverter total (kW)~2026-06-14 12:00,1,1,2~2026-06-14 13:00,0.5,0.5,1",
                "TYPE,DATE,START TIME,END TIME,IMPORT (kWh),EXPORT (kWh),COST~Electric usage,2026-06-14,12:00,12:59,0.1,2,$0.00~Electric usage,2026-06-14,13:00,13:59,0.2,1,$0.00",
                "Time,Serial,Generation,Unit~2026-06-14 12:00,70012345,2000,Wh~2026-06-14 13:00,70012345,1,kWh",
                "Time,Yield,Temperature,Gas~,kWh,°C,m3~2026-06-14 12:00,2,21,7~2026-06-14 13:00,1,22,8",
                ",kWh,°C~Time,Yield,Temperature~2026-06-14 12:00,2,21~2026-06-14 13:00,1,22",
                "Time zone:,Europe/London~Values in kWh~~Time,Yield~2026-06-14 11:00,2~2026-06-14 12:00,1",
                "Time,Zone,Yield (kWh)~2026-06-14 06:00,America/New_York,2~2026-06-14 07:00,America/New_York,1",
                "Date,Hour ending,Solar (kilowatt-hours)~20260614,13,2~20260614,14,1",
                "Date;Time;Solar (kW)~14.06.2026;12:00-13:00;2~14.06.2026;13:00-14:00;1",
                "Period,Solar (kW)~2026-06-14 12:00-13:00,2~2026-06-14 13:00-14:00,1~2026-06-14 14:00-15:00,0",
                "Date,Hour,Minute,Solar (kWh)~2026-06-14,12,0,1~2026-06-14,12,30,1.5~2026-06-14,13,0,0.5",
                "Date,Hour ending,Interval,Solar (kW)~2026-06-14,13,1,3~2026-06-14,13,2,3~2026-06-14,13,3,3~2026-06-14,13,4,3",
                "UTCTime,OBIS,Value,Unit~2026-06-14 10:00,1-1:1.29.0,9,kWh~2026-06-14 10:00,1-1:2.29.0,2,kWh~2026-06-14 11:00,1-1:1.29.0,8,kWh~2026-06-14 11:00,1-1:2.29.0,1,kWh",
                "time,Generation (W)~2026-06-14 12:00,-2000~2026-06-14 13:00,-1000",
                "Start,Duration,Solar (kWh)~2026-06-14 12:00,1:00:00,2~2026-06-14 13:00,1:00:00,1",
            })
    void findsTheSunWhereverItsPartsUnitsAndZonesStand(String text) {
        JsonNode read = read(text);
        assertThat(total(read, "solar")).isEqualTo(3);
        assertThat(Instant.parse("2026-06-14T10:00:00Z")).isEqualTo(from(read));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsAWorkbookOfFlowsWithItsZoneAndUnitsInARow(boolean withYield) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "Test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Data");
            List<String> lines = List.of(
                    "timestamp,Solar Yield (delta),Grid to consumers,PV to battery,PV to grid,PV to consumers,Gas",
                    "Europe/Lisbon (+01:00),kWh,kWh,kWh,kWh,kWh,m3",
                    "2026-06-14 04:00:00,,1",
                    "2026-06-14 05:00:00,%s,,2,3,1".formatted(withYield ? "6" : ""),
                    "2026-06-14 06:00:00,%s,0.5,1,1,0.5".formatted(withYield ? "2.5" : ""));
            for (int row = 0; row < lines.size(); row++) {
                List<String> cells = List.of(lines.get(row).split(",", -1));
                for (int n = 0; n < cells.size(); n++) {
                    sheet.value(row + 1, n, cells.get(n));
                }
            }
        }
        SolarFile file = (SolarFile) DataFile.read(new UserFile("f", bytes.toByteArray()), Hints.in(BERLIN));
        assertThat(total(file.toJson(), "solar")).isEqualTo(8.5);
        assertThat(file.readings())
                .contains(
                        new Reading(Instant.parse("2026-06-14T03:00:00Z"), 0, 1000L),
                        new Reading(Instant.parse("2026-06-14T04:00:00Z"), 6000, 1000L));
    }

    @Test
    void readsHourRangesWithTheUnitInTheTitle() {
        String text =
                "Spot prices in EUR/MWh;;;~;Hours;NO1;NO12~14-06-2026;22\u00a0-\u00a023;10,50;1~14-06-2026;23 - 00;20,50;1~15-06-2026;00 - 01;29,00;1";
        assertThatThrownBy(() -> read(text))
                .hasMessageContaining("may hold the prices: choose one of \"NO1\", \"NO12\"");
        JsonNode read = read(text, "NO1", null);
        assertThat(read.get("meanPrice").asDouble()).isEqualTo(0.02);
        assertThat(read.get("to").asText()).isEqualTo("2026-06-15T00:00:00+02:00");
        assertThat(read.get("currency").asText()).isEqualTo("EUR");
    }

    @Test
    void readsEachRowInTheZoneThatStandsBesideIt() {
        String head = "Datum;von;Zeitzone von;bis;Zeitzone bis;Preis in ct/kWh~";
        assertThat(times(head + "29.03.2026;01:00;UTC;02:00;UTC;8~29.03.2026;02:00;UTC;03:00;UTC;9"))
                .startsWith("2026-03-29T01:00:00Z")
                .endsWith("2026-03-29T02:45:00Z");
        assertThat(
                        times(
                                head
                                        + "25.10.2026;02:00;CET;03:00;CET;8~25.10.2026;02:00;CEST;02:00;CET;9~25.10.2026;03:00;CET;04:00;CET;9"))
                .hasSize(12)
                .startsWith("2026-10-25T00:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"2026-03-29, 23", "2026-10-25, 25", "2026-06-14, 24"})
    void countsAMarketsHoursOnThroughAChangeOfTheClocks(LocalDate day, int hours) {
        String down = "Date,Hour,Price (EUR/MWh)~" + lines(hours, n -> day + "," + (n + 1) + ",5")
                + lines(24, n -> day.plusDays(1) + "," + (n + 1) + ",6");
        String across = "Prices in EUR/MWh~Date" + cells(25, n -> "" + (n + 1)) + "~" + day + cells(hours, n -> "5")
                + "~" + day.plusDays(1) + cells(24, n -> "6");
        for (String text : List.of(down, across)) {
            assertThat(times(text))
                    .hasSize(4 * (hours + 24))
                    .startsWith(day.atStartOfDay(BERLIN).toInstant().toString());
        }
    }

    @Test
    void readsADayToARowWhetherItsTimesAreStartsOrEnds() {
        IntFunction<String> clock = n -> "%d:%02d".formatted(n / 2 % 24, n % 2 * 30);
        String rows = "~14/06/2026,Generation,kWh" + cells(48, n -> n == 24 ? "2" : "0")
                + ",ok~14/06/2026,Consumption,kWh" + cells(48, n -> "0.25") + ",ok";
        for (IntFunction<String> name : List.<IntFunction<String>>of(
                clock,
                n -> clock.apply(n + 1),
                n -> clock.apply(n) + "-" + clock.apply(n + 1),
                n -> "P" + (n + 1),
                n -> "" + n / 2.0)) {
            SolarFile file = (SolarFile)
                    DataFile.read(file("Date,Channel,Unit" + cells(48, name) + ",Quality" + rows), Hints.in(BERLIN));
            assertThat(file.readings())
                    .hasSize(96)
                    .filteredOn(each -> each.solarW() > 0)
                    .containsExactly(
                            new Reading(Instant.parse("2026-06-14T10:00:00Z"), 4000, 500L),
                            new Reading(Instant.parse("2026-06-14T10:15:00Z"), 4000, 500L));
            assertThat(file.overview().rows()).isEqualTo(2);
        }
    }

    @Test
    void readsADayToARowBackwardsAndAboveItsUnits() {
        String text = "Date" + cells(24, n -> (23 - n) + ":00") + "~" + cells(24, n -> "EUR/MWh") + "~14/06/2026"
                + cells(24, n -> n == 0 ? "(9.50)" : n == 1 ? "8.50-" : "1.00");
        List<QuarterPrice> prices = ((PriceFile) DataFile.read(file(text), Hints.in(BERLIN))).prices();
        assertThat(prices).hasSize(96);
        assertThat(List.of(prices.get(0), prices.get(91), prices.get(95)))
                .extracting(each -> each.price().doubleValue())
                .containsExactly(0.001, -0.0085, -0.0095);
    }

    @Test
    void readsADayToAColumnAndPassesOverItsSums() {
        String text = "Prices in NOK/MWh~Hours,15-06-2026,14-06-2026,13-06-2026,Mean~"
                + lines(24, n -> "%02d - %02d,30,20,10,20".formatted(n, (n + 1) % 24));
        assertThat(times(text)).hasSize(3 * 96).startsWith("2026-06-12T22:00:00Z");
        assertThat(read(text).get("meanPrice").asDouble()).isEqualTo(0.02);
    }

    @Test
    void takesNeitherAQuerysRangeForASessionNorEnergiesThatRiseByTurnsForACounter() {
        String text = "_start,_stop,_time,Usage (kWh)~"
                + lines(90, n -> "2026-06-01T00:00Z,2026-06-03T00:00Z," + quarter(n) + "," + (n % 9 + 0.5));
        assertThat(total(read(text), "consumption")).isEqualTo(405);
    }

    @Test
    void offersToAddUpOnlyWhatMayBeParts() {
        String rows = "~2026-06-14 12:00,2,1~2026-06-14 13:00,1,1";
        assertThatThrownBy(() -> read("time,PV east (kW),PV west (kW)" + rows))
                .hasMessageContaining("with + between them");
        for (String names : List.of("PV east (kW),PV total (kW)", "A (kW),B (kW)")) {
            assertThatThrownBy(() -> read("time," + names + rows)).hasMessageEndingWith("with --column");
        }
    }

    @Test
    void readsTheChannelsOfANem12File() {
        String text =
                "100,NEM12,202606150100,A,B~200,NMI1,E1B1Q1,1,E1,N1,77,KWH,30,~300,20260614" + cells(48, n -> "0.25")
                        + ",A,,,20260615010000,~200,NMI1,E1B1Q1,2,Q1,N1,77,KVARH,30,~300,20260614" + cells(48, n -> "9")
                        + ",A,,,,"
                        + "~200,NMI1,E1B1Q1,3,B1,N1,77,WH,15,~300,20260614" + cells(96, n -> n == 48 ? "3000" : "0")
                        + ",V,,,,~400,1,96,A,,~900";
        assertThat(((SolarFile) DataFile.read(file(text), Hints.in(BERLIN))).readings())
                .filteredOn(each -> each.solarW() > 0)
                .containsExactly(new Reading(Instant.parse("2026-06-14T02:00:00Z"), 12_000, null));
        assertThat(total(read(text, null, FileKind.CONSUMPTION), "consumption")).isEqualTo(12);
        assertThatThrownBy(() -> read(text + "~300,20260615,1,2,A"))
                .hasMessageContaining("line 10")
                .hasMessageContaining("another number of intervals");
    }

    @Test
    void readsADayOfTimesAloneWithThousandsPoints() {
        String text =
                " ;Verbrauch [W];PV-Erzeugung [W]~\"=\"\"12:00\"\"\";300;800~\"=\"\"13:00\"\"\";200;950~\"=\"\"14:00\"\"\";100;1.250";
        assertThat(total(read(text), "solar")).isEqualTo(3);
        assertThat(read(text).get("obstacle").asText()).contains("no date", "--date");
        Hints dated = new Hints(
                BERLIN,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                false,
                null,
                LocalDate.parse("2026-06-14"));
        UserFile named = new UserFile(
                "2025/Balance_2026_06_14.csv", text.replace('~', '\n').getBytes(UTF_8));
        for (DataFile file : List.of(DataFile.read(file(text), dated), DataFile.read(named, Hints.in(BERLIN)))) {
            assertThat(file.overview().obstacle()).isNull();
            assertThat(file.overview().from()).isEqualTo("2026-06-14T12:00+02:00");
        }
    }

    @Test
    void followsALoggerFromALongStepToAShortOne() {
        String text = "time,Solar (kW)~" + lines(3, n -> "2026-06-14 %02d:00,2".formatted(9 + n))
                + lines(12, n -> "2026-06-14 12:%02d,4".formatted(5 * n));
        assertThat(total(read(text), "solar")).isEqualTo(10);
    }

    @Test
    void takesTimesThatRunToMidnightForTheEndsOfTheirIntervals() {
        for (String midnight : List.of("2026-06-14,24:00", "2026-06-14,00:00", "2026-06-15,00:00")) {
            String text = "Date,Time,Load (kW)~"
                    + lines(95, n -> "2026-06-14,%02d:%02d,1".formatted((n + 1) / 4, (n + 1) % 4 * 15)) + midnight
                    + ",2";
            assertThat(((ConsumptionFile) DataFile.read(file(text), Hints.in(BERLIN))).readings())
                    .hasSize(96)
                    .endsWith(new Reading(Instant.parse("2026-06-14T21:45:00Z"), 0, 2000L));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Consumption (kwh),Start,End~2,2026-06-14T12:00Z,2026-06-14T13:00Z~1,2026-06-14T13:00Z,2026-06-14T14:00Z",
                "Zeit;Netzbezug [kW]~14.06.2026 12:00;2~14.06.2026 13:00;1",
                "time,Read Type,Read Value~2026-06-14 12:00,Active Import Interval (kW),2~2026-06-14 13:00,Active Import Interval (kW),1",
                "entity_id,kW,time~sensor.house_load,2,2026-06-14 12:00~sensor.house_load,1,2026-06-14 13:00",
                "Time,Meter Id,Usage,Units,Usage,Units~2026-06-14 12:00,5551234,3,kwh,1,kwh~2026-06-14 12:15,5551234,-,-,0.5,kwh~2026-06-14 12:30,5551234,-,-,1,kwh~2026-06-14 12:45,5551234,-,-,0.5,kwh",
            })
    void neverTakesConsumptionForSun(String text) {
        assertThat(total(read(text), "consumption")).isEqualTo(3);
        assertThatThrownBy(() -> read(text, null, FileKind.SOLAR)).hasMessageContaining("has no solar production");
    }

    @Test
    void doubtsValuesWithoutANameThatAreNeverDarkOrGoBothWays() {
        String load = "time,kW~" + lines(96, n -> quarter(n) + "," + (5 + n % 7));
        assertThat(read(load).get("obstacle").asText()).contains("every hour of the night", "--kind consumption");
        assertThat(read(load, null, FileKind.CONSUMPTION).get("obstacle").isNull())
                .isTrue();
        assertThat(read("time,kW~2026-06-14 12:00,-4~2026-06-14 13:00,3")
                        .get("obstacle")
                        .asText())
                .contains("both signs");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Meter Id,4711", "Zählernummer,4711", "Meter,88004711", "x,871687120000000001", "Voltage (V),230"
            })
    void neverTakesAnIdentifierOrAnotherQuantityForEnergy(String column) {
        List<String> cells = List.of(column.split(",", -1));
        String text = "time,%s,Energy,Unit~2026-06-14 12:00,%2$s,2,kWh~2026-06-14 13:00,%2$s,1,kWh"
                .formatted(cells.get(0), cells.get(1));
        assertThat(total(read(text), "solar")).isEqualTo(3);
    }

    @Test
    void takesTheChargersOffAConsumptionOrLeavesItOut() {
        UserFile file =
                file("time,PV (kW),Consumption (kW),Wallbox (kW)~2026-06-14 12:00,9,14,11~2026-06-14 13:00,8,2,0");
        Function<Consumption, Reading> first = consumption -> ((SolarFile) DataFile.read(
                        file,
                        new Hints(
                                BERLIN,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                false,
                                consumption,
                                null)))
                .readings()
                .get(0);
        assertThat(Stream.of(Consumption.BUILDING, Consumption.TOTAL, Consumption.IGNORE)
                        .map(first))
                .extracting(Reading::buildingW)
                .containsExactly(14_000L, 3000L, null);
    }

    @Test
    void advisesLeavingRowsOutOnlyWhereTheyAreSlips() {
        String good = "time,Solar (kW)~" + lines(40, n -> quarter(n) + ",1");
        assertThatThrownBy(() -> read(good + quarter(40) + ",oops")).hasMessageContaining("--skip-bad-rows");
        assertThatThrownBy(() -> read(good + lines(10, n -> quarter(40 + n) + ",1,5")))
                .hasMessageContaining("10 rows cannot be read")
                .hasMessageNotContaining("--skip-bad-rows");
        for (String ofAnotherZone : List.of("2026-03-29 02:00,1", "2026-11-01 01:00,1~2026-11-01 01:00,2")) {
            assertThatThrownBy(() -> read(good + ofAnotherZone))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining("--time-zone")
                    .hasMessageNotContaining("--skip-bad-rows");
        }
    }

    /** Each holds 12.5 kWh at Bay-North-11 from 08:00 to 17:30, and perhaps a session that still runs. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "transaction_pk,charge_box_id,evse_id,id_tag,start_timestamp,start_value,stop_timestamp,stop_value~8,Bay-North-11,1,A1,2026-06-14T06:00:00.000Z,46000,2026-06-14T15:30:00.000Z,58500~9,Bay-North-11,1,A1,2026-06-14T16:00:00.000Z,58500,\"\",\"\"",
                "Created,Finished,Charging point,Vehicle,Mileage (km),Meter start (kWh),Meter stop (kWh),Energy (kWh),Duration,Solar (%),Price/kWh~2026-06-14 08:00:00,2026-06-14 17:30:00,Bay-North-11,Van,41000,100.0,112.5,12.5,1h10m5s,50,0.2~2026-06-14 18:00:00,0001-01-01 00:00:00,Bay-North-11,Van,41010,112.5,,0.4,5m0s,0,0.2",
                "Startzeit;Endzeit;Ladepunkt;Anfangszählerstand (kWh);Endzählerstand (kWh);Ladedauer~2026-06-14 08:00:00;2026-06-14 17:30:00;Bay-North-11;100,0;112,5;3h0m0s",
                "ID transaction;ID borne;Date demarrage;Date fin;Prix total;Consommation totale (Wh)~7;Bay-North-11;2026-06-14T08:00:00+02:00;2026-06-14T17:30:00+02:00;3.5;12500",
                "Charger,Start,Charging duration (min),Total duration (min),Energy (kWh)~Bay-North-11,Sun Jun 14 2026 08:00:00 GMT+0200 (CEST),70,570,12.5",
                "Charger,Start,Duration,Energy (kWh)~Bay-North-11,2026-06-14 08:00,9h30m,12.5",
            })
    void readsTheSessionsOfOtherBackends(String text) {
        assertThat(((SessionFile) DataFile.read(file(text), Hints.in(BERLIN))).entries())
                .containsExactly(new SessionFile.Entry(
                        1,
                        "Bay-North-11",
                        Instant.parse("2026-06-14T06:00:00Z"),
                        Instant.parse("2026-06-14T15:30:00Z"),
                        Energy.ofKwh(12.5)));
    }

    @Test
    void metersThatGoByANumberAreToldApart() {
        String text = "Meter,Time,Consumption (kWh)~"
                + lines(8, n -> "1001,%s,1".formatted(quarter(n)))
                + lines(8, n -> "1002,%s,2".formatted(quarter(n)));
        assertThatThrownBy(() -> read(text)).hasMessageContainingAll("1001", "1002", "--column");
        assertThat(total(read(text, "1001 + 1002", null), "consumption")).isEqualTo(24);
    }

    @Test
    void onePlaceholderDoesNotTurnAWholeColumnRound() {
        String text = "Time,Consumption (kW)~" + lines(9, n -> "%s,%d".formatted(quarter(n), n == 4 ? -9999 : 4));
        assertThat(total(read(text), "consumption")).isEqualTo(8);
    }

    private static JsonNode read(String text) {
        return read(text, null, null);
    }

    private static JsonNode read(String text, @Nullable String column, @Nullable FileKind kind) {
        Hints hints = new Hints(BERLIN, null, null, kind, column, null, null, null, null, null, false);
        return Json.read(Json.write(DataFile.read(file(text), hints).toJson()), JsonNode.class);
    }

    private static double total(JsonNode read, String kind) {
        assertThat(read.get("kind").asText()).isEqualTo(kind);
        return read.get("totalKwh").asDouble();
    }

    private static Instant from(JsonNode read) {
        return OffsetDateTime.parse(read.get("from").asText()).toInstant();
    }

    private static List<String> times(String text) {
        return ((PriceFile) DataFile.read(file(text), Hints.in(BERLIN)))
                .prices().stream()
                        .map(QuarterPrice::startsAt)
                        .map(Instant::toString)
                        .toList();
    }

    private static String quarter(int n) {
        return LocalDate.parse("2026-06-01").atStartOfDay().plusMinutes(15L * n).toString();
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("~", "", "~"));
    }

    private static String cells(int count, IntFunction<String> cell) {
        return IntStream.range(0, count).mapToObj(cell).collect(Collectors.joining(",", ",", ""));
    }

    private static UserFile file(String text) {
        return new UserFile("f", text.replace('~', '\n').getBytes(UTF_8));
    }
}
