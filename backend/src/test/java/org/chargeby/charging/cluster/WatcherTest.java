package org.chargeby.charging.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chargeby.charging.cluster.Watcher.Signal.ALIVE;
import static org.chargeby.charging.cluster.Watcher.Signal.CHANGED;
import static org.chargeby.charging.cluster.Watcher.Signal.END;
import static org.chargeby.charging.cluster.Watcher.Signal.NONE;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.chargeby.simulation.SimulatedClock;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

class WatcherTest {
    private final Watcher watcher = new Watcher(0, TestSite.START);

    @Test
    void changesWithinTheGapAreToldAsOneByTheMostPressing() {
        assertThat(at(0)).isEqualTo(CHANGED);
        watcher.changed(Duration.ofSeconds(5));
        assertThat(at(3)).isEqualTo(NONE);
        watcher.changed(Duration.ofSeconds(1));
        watcher.changed(Duration.ofSeconds(5));
        assertThat(List.of(at(3), at(9))).containsExactly(CHANGED, NONE);
    }

    @Test
    void aQuietStreamHasHeartbeatsAndAnEnd() {
        assertThat(List.of(at(0), at(14), at(15), at(29), at(30), at(90)))
                .containsExactly(CHANGED, NONE, ALIVE, NONE, ALIVE, END);
    }

    @Test
    void thePassingOfTheServersTimeIsAChange() {
        assertThat(at(0)).isEqualTo(CHANGED);
        assertThat(watcher.next(seconds(2), TestSite.START.plusSeconds(29))).isEqualTo(NONE);
        assertThat(watcher.next(seconds(2), TestSite.START.plusSeconds(30))).isEqualTo(CHANGED);
    }

    @Test
    void streamsAreLimitedAndVisitorsCannotTakeOperatorsPlaces() {
        try (Watchers watchers = new Watchers(new SimulatedClock(TestSite.START))) {
            BiFunction<String, Boolean, CompletableFuture<Void>> add =
                    (address, operator) -> watchers.add(address, operator, change -> Optional.empty(), event -> {});
            List<CompletableFuture<Void>> open = IntStream.range(0, 2000)
                    .mapToObj(n -> add.apply("address " + n / 100, false))
                    .toList();

            assertThatThrownBy(() -> add.apply("address 0", false).join()).hasMessageContaining("at most 100 streams");
            assertThatThrownBy(() -> add.apply("another", false).join()).hasMessageContaining("no more streams");
            assertThat(add.apply("address 0", true)).isNotDone();
            assertThat(open).noneMatch(CompletableFuture::isDone);
        }
    }

    private Watcher.Signal at(int second) {
        return watcher.next(seconds(second), TestSite.START);
    }

    private static long seconds(int count) {
        return Duration.ofSeconds(count).toNanos();
    }
}
