package org.chargeby.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One evening: a car wants 8 kWh overnight, and there are 2 kWh of sun and a cheap hour at three. */
class BacktestCommandTest {
    private static final String NAME = "</title><script>alert('&')</script>";

    @TempDir
    Path folder;

    private final Map<String, Object> options = new LinkedHashMap<>();

    @BeforeEach
    void writeTheFiles() throws IOException {
        options.put("--site", Files.writeString(folder.resolve("site.json"), """
                {"name": "%s", "timeZone": "Europe/Berlin", "currency": "EUR", "gridLimitKw": 20, "voltage": 230,
                 "gridPrices": [{"from": "03:00", "price": 0.1}, {"from": "04:00", "price": 0.3}],
                 "exportPrice": 0, "markup": 0.05}""".formatted(NAME)));
        options.put("--sessions", Files.writeString(folder.resolve("sessions.csv"), """
                station,arrival,departure,energy_kwh
                A,2026-05-30 10:00,2026-05-30 12:00,5
                A,2026-06-01 17:50,2026-06-02 06:10,8
                B,2026-06-01 18:01,2026-06-01 18:20,1
                """));
        options.put("--solar", Files.writeString(folder.resolve("solar.csv"), "time,power_kw\n2026-06-01 18:00,8\n"));
        options.put("--from", "2026-06-01");
        options.put("--to", "2026-06-01");
        options.put("--car-kw", 8);
    }

    @Test
    void printsTheFiguresAndWritesTheSchedule() throws IOException {
        Path schedule = folder.resolve("schedule.csv");
        JsonNode figures = backtest("--json", "--schedule-out", schedule).json();

        Map.of(
                        "sessions", 1.0,
                        "demandKwh", 8.0,
                        "deliveredKwh", 8.0,
                        "missedDeadlines", 0.0,
                        "overLimitSeconds", 0.0,
                        "gridCost", 0.6,
                        "chargeAtOnceCost", 1.8,
                        "papersRuleCost", 1.8,
                        "hindsightCost", 0.6,
                        "revenue", 1.0)
                .forEach((name, value) ->
                        assertThat(figures.get(name).asDouble()).as(name).isEqualTo(value));
        assertThat(Files.readAllLines(schedule))
                .containsExactly(
                        "row,time,energy_kwh",
                        "2,2026-06-01T18:00:00+02:00,2.000",
                        "2,2026-06-02T03:00:00+02:00,2.000",
                        "2,2026-06-02T03:15:00+02:00,2.000",
                        "2,2026-06-02T03:30:00+02:00,2.000");
    }

    @Test
    void writesAPageThatNeedsNothingElseAndKeepsTheSitesNameAsText() throws IOException {
        Path page = folder.resolve("report.html");
        Invocation run = backtest("--report", page);

        assertThat(run.out()).contains("0.0750 per kWh delivered, against 0.2250 for charging at once (67% less)");
        assertThat(run.err()).contains("Replaying: 100%", "The report is in " + page);
        assertThat(Files.readString(page))
                .contains("The markup that breaks even is 0.0000 per kWh", "at first no cars were expected")
                .contains("Mon 1 Jun, 18:00: 8.0 kWh", "&lt;/title&gt;&lt;script&gt;")
                .doesNotContain(NAME)
                .doesNotContainPattern("<[^>]* (src|href)=");
    }

    @Test
    void countsTheExportThatWasForgoneAndWarnsWhereTheGridUndercutsIt() throws IOException {
        Path site = folder.resolve("site.json");
        Path page = folder.resolve("report.html");
        Files.writeString(site, Files.readString(site).replace("\"exportPrice\": 0", "\"exportPrice\": 0.35"));

        assertThat(backtest("--report", page).out()).containsPattern("With forgone export +0.80 +2.50");
        assertThat(Files.readString(page)).contains("below the export price");
    }

    @ParameterizedTest
    @CsvSource({"ideal, , 0.05", "ideal, 13:00, 0.05", "ideal, 22:00, 0.2", "ocpp, 22:00, 0.2"})
    void waitsForACheapHourOnlyOnceItIsPublished(String model, @Nullable String publishedAt, double paid)
            throws IOException {
        // Each evening is cheaper than its night, but for the one hour after the replayed midnight.
        StringBuilder prices = new StringBuilder("time,price_per_kwh\n");
        LocalDateTime cheap = LocalDateTime.parse("2026-06-02T00:00");
        for (LocalDateTime time = cheap.minusDays(3); time.isBefore(cheap.plusDays(1)); time = time.plusHours(1)) {
            prices.append(time + "," + (time.equals(cheap) ? 0.05 : time.getHour() == 21 ? 0.2 : 0.4) + "\n");
        }
        Path site = folder.resolve("site.json");
        Files.writeString(site, Files.readString(site).replace("\"markup\"", """
                "dayAhead": {"fees": [{"from": "00:00", "price": 0}]}, "markup\""""));
        Files.writeString(
                folder.resolve("sessions.csv"),
                "station,arrival,departure,energy_kwh\nA,2026-06-01 21:00,2026-06-02 02:00,3");
        options.remove("--solar");
        options.put("--prices", Files.writeString(folder.resolve("prices.csv"), prices));
        options.put("--model", model);
        if (publishedAt != null) {
            options.put("--published-at", publishedAt);
        }
        Invocation run = backtest("--json");

        JsonNode figures = run.json();
        assertThat(figures.get("deliveredKwh").asDouble()).isCloseTo(3, within(0.03));
        assertThat(figures.get("gridCost").asDouble() / 3).isCloseTo(paid, within(0.03));
        assertThat(figures.get("revenue").asDouble() / 3).isCloseTo(paid + 0.05, within(0.03));
        assertThat(figures.get("hindsightCost").asDouble()).isEqualTo(0.15);
        assertThat(run.err()).contains("Replaying: 25%", "Replaying: 100%");
    }

    @Test
    void reportsAReplayInWhichNothingCouldBeSold() throws IOException {
        Files.writeString(
                folder.resolve("sessions.csv"),
                "station,arrival,departure,energy_kwh\nB,2026-06-01 18:01,2026-06-01 18:20,1");
        assertThat(backtest("--report", folder.resolve("report.html")).out())
                .contains("Nothing was sold.")
                .doesNotContain("NaN");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --to     | 2026-05-31 | --to must be on or after --from
            --to     | 2031-01-01 | within three years
            --from   | 1 June     | Invalid value for option '--from'
            --car-kw | NaN        | --car-kw must be from 0.1 to 1000
            --published-at | 13:00 | --published-at needs --prices
            --published-at | noon  | Invalid value for option '--published-at'
            --model  | best       | Invalid value for option '--model'
            """)
    void namesTheOptionThatIsWrong(String option, String value, String complaint) {
        options.put(option, value);
        assertThat(backtest("--json").complaint()).contains(complaint);
    }

    @Test
    void saysWhichDaysAreOnRecord() {
        options.put("--from", "2026-07-01");
        options.put("--to", "2026-07-01");
        assertThat(backtest("--json").complaint()).endsWith("those on record arrive from 2026-05-30 to 2026-06-01");
    }

    @ParameterizedTest
    @CsvSource({"sessions.csv, would be overwritten", "none/out.csv, its folder is missing", "., is a folder"})
    void checksWhereItWillWriteBeforeItStarts(String file, String complaint) {
        assertThat(backtest("--json", "--schedule-out", folder.resolve(file)).complaint())
                .contains(complaint);
    }

    @Test
    void drawsOneBarOnATerminal() {
        StringWriter shown = new StringWriter();
        try (ProgressBar bar = new ProgressBar(new PrintWriter(shown), "Replaying", true)) {
            bar.accept(0.5);
            bar.accept(0.501);
        }
        assertThat(shown)
                .hasToString("\rReplaying [" + "#".repeat(20) + " ".repeat(20) + "] 50%" + System.lineSeparator());
    }

    private Invocation backtest(Object... more) {
        List<Object> arguments = new ArrayList<>(List.of("backtest"));
        options.forEach((option, value) -> arguments.addAll(List.of(option, value)));
        arguments.addAll(List.of(more));
        return Invocation.of(arguments.toArray());
    }
}
