package org.chargeby.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.chargeby.backtest.Backtest;
import org.chargeby.backtest.IdealModel;
import org.chargeby.backtest.Model;
import org.chargeby.backtest.Replay;
import org.chargeby.backtest.Stay;
import org.chargeby.backtest.Sun;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.simulation.OcppModel;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "backtest", sortOptions = false, description = "Replays recorded sessions and solar.")
final class BacktestCommand implements Callable<Integer> {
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
            description = "CSV: station, arrival, departure, energy_kwh.")
    Path sessions;

    @Option(names = "--solar", paramLabel = "FILE", description = "CSV: time, power_kw.")
    @Nullable
    Path solar;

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
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "How dates like 01/02/2026 are meant, where the files do not show it.")
    Times.@Nullable DateOrder dateOrder;

    @Option(names = "--json", description = "Prints the figures as JSON.")
    boolean json;

    @Option(
            names = "--schedule-out",
            paramLabel = "FILE",
            description = "Writes what each car took in each quarter hour, as CSV.")
    @Nullable
    Path scheduleOut;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Replay replay = replay(err::println);
        Backtest backtest;
        try (ProgressBar progress = new ProgressBar(err, "Replaying", ProgressBar.errIsTerminal())) {
            backtest = Backtest.run(replay, model(), progress);
        }
        if (scheduleOut != null) {
            try (Writer out = Files.newBufferedWriter(scheduleOut)) {
                backtest.writeSchedule(out);
            }
        }
        spec.commandLine()
                .getOut()
                .println(
                        json ? Json.write(backtest.toJson()) : backtest.toJson().toPrettyString());
        return 0;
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
        Times spelling = new Times(settings.zone(), dateOrder);
        return Replay.of(
                settings,
                Stay.read(UserFile.read(sessions), spelling, notes),
                solar == null ? Sun.NONE : Sun.read(UserFile.read(solar), spelling, notes),
                Power.ofKw(carKw),
                from,
                to);
    }
}
