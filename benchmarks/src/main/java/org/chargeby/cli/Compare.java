package org.chargeby.cli;

import java.math.BigDecimal;
import java.util.Locale;
import org.chargeby.backtest.Backtest;
import org.chargeby.backtest.Drivers;
import org.chargeby.backtest.Figures;
import org.chargeby.backtest.Foresight;
import org.chargeby.backtest.IdealModel;
import org.chargeby.backtest.Model;
import org.chargeby.backtest.Peer;
import org.chargeby.backtest.Replay;
import org.chargeby.input.Refusal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Takes the backtest's files, and prints a line for each way of planning. */
@Command(name = "Compare", sortOptions = false, description = "Replays a site with ChargeBy, its peer and hindsight.")
public final class Compare implements Runnable {
    @Mixin
    ReplayOptions input;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Compare())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof Refusal)) {
                        throw failure;
                    }
                    command.getErr().println(failure.getMessage());
                    return 2;
                })
                .execute(args));
    }

    @Override
    public void run() {
        Replay replay = input.replay(Drivers.HONEST, System.err::println);
        Backtest backtest = Backtest.run(replay, new IdealModel(), share -> {});
        Figures hindsight = backtest.hindsight();
        System.out.printf(
                "%-32s %11s %15s %13s %7s%n", "Plan", "Supply cost", "Over hindsight", "kWh unserved", "Missed");
        print("Hindsight", hindsight, hindsight);
        print("ChargeBy", backtest.model(), hindsight);
        print("Peer, on the mean sun", replayed(replay, new Peer(Peer.Expecting.MEAN)), hindsight);
        print("Peer, on the median sun", replayed(replay, new Peer(Peer.Expecting.MEDIAN)), hindsight);
        print("ChargeBy, told the sun", replayed(replay, new Foresight(false)), hindsight);
        print("ChargeBy, told the sun and cars", replayed(replay, new Foresight(true)), hindsight);
    }

    private static Figures replayed(Replay replay, Model model) {
        return Figures.of(replay, model.run(replay, share -> {}));
    }

    private static void print(String plan, Figures figures, Figures hindsight) {
        BigDecimal least = hindsight.supplyCost();
        System.out.printf(
                Locale.ROOT,
                "%-32s %11.2f %15s %13.1f %7d%n",
                plan,
                figures.supplyCost(),
                least.signum() > 0
                        ? String.format(
                                Locale.ROOT, "%.3f", figures.supplyCost().doubleValue() / least.doubleValue())
                        : "-",
                figures.unserved().kwh(),
                figures.outcome().missedDeadlines());
    }
}
