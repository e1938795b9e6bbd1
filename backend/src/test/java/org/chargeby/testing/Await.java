package org.chargeby.testing;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** Waits for the back office, which works beside the server's clock rather than in step with it. */
public final class Await {
    private Await() {}

    /** Ticks, without moving the clock, until the assertions hold. */
    public static void until(TestSite site, ThrowingRunnable assertions) {
        Awaitility.await()
                .atMost(Duration.ofSeconds(60))
                .pollDelay(Duration.ZERO)
                .pollInSameThread()
                .untilAsserted(() -> {
                    site.run(Duration.ZERO);
                    assertions.run();
                });
    }
}
