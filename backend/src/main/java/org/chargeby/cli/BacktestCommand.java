package org.chargeby.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.chargeby.backtest.Backtest;
import org.chargeby.backtest.Drivers;
import org.chargeby.backtest.IdealModel;
import org.chargeby.backtest.Model;
import org.chargeby.backtest.Replay;
import org.chargeby.backtest.Report;
import org.chargeby.backtest.Stay;
import org.chargeby.backtest.Sun;
import org.chargeby.files.DataFile;
import org.chargeby.files.Hints;
import org.chargeby.files.PriceFile;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.input.UserFile;
import org.chargeby.market.Timeline;
import org.chargeby.simulation.OcppModel;
import org.chargeby.supply.MarketPrices;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "backtest", sortOptions = false, description = "Replays recorded sessions and solar.")
final class BacktestCommand implements Callable<Integer> {
    private static final String DEFAULT_REPORT = "backtest.html";
    private static final double MIN_CAR_KW = 0.1;
    private static final double MAX_CAR_KW = 1000;

    enum Kind {
        IDEAL,
        OCPP
    }

    @Spec
    CommandSpec spec;

    @Option(
            names = "--site",
            required = true,
            paramLabel = "FILE",
            description = "The site as JSON, as the API takes it.")
    Path site;

    @Option(
            names = "--sessions",
            required = true,
            paramLabel = "FILE",
            description = "CSV or xlsx with each session's station, arrival, departure and energy.")
    Path sessions;

    @Option(
            names = "--solar",
            paramLabel = "FILE",
            description = "CSV or xlsx with the solar power or energy over time.")
    @Nullable
    Path solar;

    @Option(
            names = "--prices",
            paramLabel = "FILE",
            description = "CSV or xlsx with the market's prices, for a site with a day-ahead tariff.")
    @Nullable
    Path prices;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "DAY",
            description = "The first day to replay, like 2026-03-01. Earlier rows are history.")
    LocalDate from;

    @Option(names = "--to", required = true, paramLabel = "DAY", description = "The last day to replay.")
    LocalDate to;

    @Option(names = "--car-kw", required = true, paramLabel = "KW", description = "The most that a car can take.")
    double carKw;

    @Option(
            names = "--model",
            defaultValue = "ideal",
            paramLabel = "ideal|ocpp",
            description = "The scheduler alone (the default), or the whole server with simulated chargers.")
    Kind kind;

    @Option(
            names = "--drivers",
            defaultValue = "honest",
            paramLabel = "honest|stated|hurried",
            description =
                    "Drivers buy by their real departure (the default), by the one that they stated, or as early as they can unless waiting saves 0.50.")
    Drivers drivers;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "Of the files' times that name none. The default is the site's.")
    @Nullable
    ZoneId zone;

    @Mixin
    FileOptions options;

    @Option(names = "--json", description = "Prints the figures as JSON.")
    boolean json;

    @Option(
            names = "--schedule-out",
            paramLabel = "FILE",
            description = "Writes what each car took in each quarter hour, as CSV.")
    @Nullable
    Path scheduleOut;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Where the HTML report goes. Without --json the default is " + DEFAULT_REPORT + ".")
    @Nullable
    Path reportOut;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Path page = reportOut == null && !json ? Path.of(DEFAULT_REPORT) : reportOut;
        Replay replay = replay(err::println);
        requireWritable("--report", page, scheduleOut);
        requireWritable("--schedule-out", scheduleOut, page);
        Backtest backtest;
        try (ProgressBar progress = new ProgressBar(err, "Replaying", ProgressBar.errIsTerminal())) {
            backtest = Backtest.run(replay, model(), progress);
        }
        Report report = new Report(backtest, kind == Kind.IDEAL);
        out.println(json ? Json.write(backtest.toJson()) : report.text());
        if (scheduleOut != null) {
            try (Writer file = Files.newBufferedWriter(scheduleOut)) {
                backtest.writeSchedule(file);
            }
        }
        if (page != null) {
            Files.writeString(page, report.html());
            err.println("The report is in " + page);
        }
        return 0;
    }

    /** A replay can take minutes, so its results' places are checked before it starts. */
    private void requireWritable(String option, @Nullable Path file, @Nullable Path otherResult) throws IOException {
        if (file == null) {
            return;
        }
        boolean exists = Files.exists(file);
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw Refusal.invalid(option, file + " is a folder: name a file");
        }
        if (!Files.isDirectory(folder) || !Files.isWritable(exists ? file : folder)) {
            throw Refusal.invalid(option, file + " cannot be written: its folder is missing, or permission is denied");
        }
        for (Path other : Arrays.asList(site, sessions, solar, prices, otherResult)) {
            if (other != null
                    && (other.equals(file) || (exists && Files.exists(other) && Files.isSameFile(file, other)))) {
                throw Refusal.invalid(option, file + " is named by another option too, and would be overwritten");
            }
        }
    }

    private SiteSettings withPrices(SiteSettings settings, Path path, Hints hints, Consumer<String> notes) {
        if (!settings.tariff().followsMarket()) {
            throw Refusal.invalid("--prices", "needs a site with dayAhead, which holds the fees and the tax on top");
        }
        if (kind != Kind.IDEAL) {
            throw Refusal.invalid("--prices", "works with --model ideal only");
        }
        // With a solar file, the options about columns and units are for that one.
        Hints own = solar == null ? hints : hints.withoutColumn();
        PriceFile file = (PriceFile) DataFile.read(UserFile.read(path), own.of(Hints.FileKind.PRICES));
        file.overview().requireUsable(notes);
        file.requireIn(settings.currency());
        notes.accept(path + ": all of its prices count as known in advance.");
        Instant start = Timeline.quarterOf(file.overview().from().toInstant());
        return settings.with(settings.learned().withPrices(MarketPrices.of(file.prices(), start, settings.zone())));
    }

    private Model model() {
        return switch (kind) {
            case IDEAL -> new IdealModel();
            case OCPP -> new OcppModel();
        };
    }

    private Replay replay(Consumer<String> notes) {
        if (!(carKw >= MIN_CAR_KW && carKw <= MAX_CAR_KW)) {
            throw Refusal.invalid("--car-kw", "must be from %s to %s, not %s".formatted(MIN_CAR_KW, MAX_CAR_KW, carKw));
        }
        SiteSettings settings = UserFile.read(site).json(SiteSettings::read);
        Hints spelling = options.hints(requireNonNullElse(zone, settings.zone()), null);
        JsonNode onTop = UserFile.read(site).json(json -> json.path("solarOnTop"));

        return Replay.of(
                        prices == null ? settings : withPrices(settings, prices, spelling, notes),
                        Stay.read(UserFile.read(sessions), spelling, notes),
                        solar == null ? Sun.NONE : Sun.read(UserFile.read(solar), spelling, notes),
                        Power.ofKw(carKw),
                        from,
                        to)
                .with(drivers, onTop.asBoolean(true));
    }
}
