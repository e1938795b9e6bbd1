package org.chargeby.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.chargeby.backtest.Backtest;
import org.chargeby.backtest.Drivers;
import org.chargeby.backtest.IdealModel;
import org.chargeby.backtest.Model;
import org.chargeby.backtest.Replay;
import org.chargeby.backtest.Report;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.simulation.OcppModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "backtest", sortOptions = false, description = "Replays recorded sessions and solar.")
final class BacktestCommand implements Callable<Integer> {
    private static final String DEFAULT_REPORT = "backtest.html";

    enum Kind {
        IDEAL,
        OCPP
    }

    @Spec
    CommandSpec spec;

    @Mixin
    ReplayOptions input;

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
        Replay replay = input.replay(drivers, err::println);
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
        for (Path other : Arrays.asList(input.site, input.sessions, input.solar, input.prices, otherResult)) {
            if (other != null
                    && (other.equals(file) || (exists && Files.exists(other) && Files.isSameFile(file, other)))) {
                throw Refusal.invalid(option, file + " is named by another option too, and would be overwritten");
            }
        }
    }

    private Model model() {
        return switch (kind) {
            case IDEAL -> new IdealModel();
            case OCPP -> new OcppModel();
        };
    }
}
