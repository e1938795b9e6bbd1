package org.chargeby.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The four invariants on a day when everything goes wrong, judged by what chargers and cars really did and what people
 * were really told. {@code -Dchargeby.seed=7} plays another day and {@code -Dchargeby.seeds=1-20} several;
 * {@code -Dchargeby.mishaps} takes {@code none} or some kinds of {@link Mishap}, with commas between them.
 */
class WorstDayTest {
    /** So many days must reach every kind of event. */
    private static final int ENOUGH_SEEDS = 20;

    /** Without these, a checker would have had nothing to judge. */
    private static final List<String> CASES = List.of(
            "bundle due",
            "bundle due in spite of a mishap",
            "bundle short",
            "interrupted part of a bundle",
            "energy drawn without a clock",
            "stay billed");

    @Test
    void everyBundleIsSafeKeptToldAndBilled(@TempDir Path folder) {
        Set<Mishap> mishaps = Mishap.parse(System.getProperty("chargeby.mishaps", "all"));
        long[] seeds = seeds();
        Map<String, Integer> reached = new TreeMap<>();
        mishaps.forEach(kind -> reached.put(kind.name(), 0));
        if (mishaps.size() == Mishap.values().length) {
            CASES.forEach(name -> reached.put(name, 0));
        }
        List<String> findings = new ArrayList<>();
        for (long seed : seeds) {
            try (WorstDay day = new WorstDay(seed, folder)) {
                Journal journal = day.run(mishaps);
                journal.reached.forEach((event, times) -> reached.merge(event, times, Integer::sum));
                findings.addAll(journal.findings);
                System.out.printf(
                        "Seed %d: %d stays, %d mishaps, %d findings%n",
                        seed, journal.stays.size(), journal.incidents.size(), journal.findings.size());
            }
        }
        reached.forEach((event, times) -> System.out.printf("%6d %s%n", times, event));

        assertThat(findings).withFailMessage(() -> String.join("\n", findings)).isEmpty();
        assertThat(reached).containsKey("bundle bought");
        if (seeds.length >= ENOUGH_SEEDS) {
            assertThat(reached)
                    .allSatisfy((event, times) -> assertThat(times).as(event).isPositive());
        }
    }

    private static long[] seeds() {
        String[] range = System.getProperty("chargeby.seeds", System.getProperty("chargeby.seed", "1"))
                .split("-", 2);
        return LongStream.rangeClosed(Long.parseLong(range[0]), Long.parseLong(range[range.length - 1]))
                .toArray();
    }
}
