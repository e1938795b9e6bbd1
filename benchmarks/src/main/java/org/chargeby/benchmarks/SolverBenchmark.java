package org.chargeby.benchmarks;

import com.google.ortools.Loader;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.chargeby.market.Outlook;
import org.chargeby.market.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The menu of {@link MarketBenchmark} by one linear program for each deadline and scenario. It fails if they differ.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class SolverBenchmark {
    private static final double TOLERANCE = 1e-6;

    @Param("50")
    int connectors;

    @Param({"false", "true"})
    boolean dayAhead;

    private Office office;
    private Outlook outlook;
    private List<BigDecimal> expected;

    @Setup
    public void generate() {
        Loader.loadNativeLibraries();
        office = new Office(connectors, dayAhead);
        outlook = office.outlook();
        expected = office.menu();
    }

    /** The solver is told which deadlines are on the menu, and starts each program from the last one's solution. */
    @Benchmark
    public double[] menu() {
        int earliest = outlook.grid().timeline().slots() + 1 - expected.size();
        double[] prices = new double[expected.size()];
        double kwh = Office.AMOUNT.kwh().doubleValue();
        for (Scenario scenario : outlook.scenarios()) {
            try (LinearProgram program = new LinearProgram(outlook.grid(), office.sold(), scenario, Office.ASKING)) {
                double without = program.leastCost(0, 0);
                for (int n = 0; n < prices.length; n++) {
                    prices[n] += (program.leastCost(kwh, earliest + n) - without)
                            / kwh
                            / outlook.scenarios().size();
                }
            }
        }
        for (int n = 0; n < prices.length; n++) {
            if (Math.abs(prices[n] - expected.get(n).doubleValue()) > TOLERANCE) {
                throw new IllegalStateException("By deadline %d the solver's price is %s, and the market's %s"
                        .formatted(earliest + n, prices[n], expected.get(n)));
            }
        }
        return prices;
    }
}
