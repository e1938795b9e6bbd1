package org.chargeby.benchmarks;

import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.chargeby.units.Energy;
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

/** A menu and a replan at the {@link Office}. The serial collector keeps all the work on one core. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 5, time = 3)
@Measurement(iterations = 5, time = 1)
public class MarketBenchmark {
    @Param({"50", "500"})
    int connectors;

    @Param({"false", "true"})
    boolean dayAhead;

    private Office office;

    @Setup
    public void generate() {
        office = new Office(connectors, dayAhead);
    }

    @Benchmark
    public List<BigDecimal> menu() {
        return office.menu();
    }

    @Benchmark
    public List<Energy> replan() {
        return office.replan();
    }
}
