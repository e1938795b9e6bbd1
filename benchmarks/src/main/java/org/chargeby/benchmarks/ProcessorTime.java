package org.chargeby.benchmarks;

import java.time.Duration;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** A JMH profiler for shared machines, on which the wall clock also counts the time spent waiting for a core. */
public final class ProcessorTime implements InternalProfiler {
    private Duration before = Duration.ZERO;

    @Override
    public String getDescription() {
        return "Processor time of the whole process, collector and compiler included";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        before = used();
    }

    @Override
    public List<ScalarResult> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        double millis = used().minus(before).toNanos() / 1e6;
        return List.of(
                new ScalarResult("cpu", millis / result.getMetadata().getAllOps(), "ms/op", AggregationPolicy.AVG));
    }

    private static Duration used() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
