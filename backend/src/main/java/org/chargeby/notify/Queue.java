package org.chargeby.notify;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.Tx;
import org.jspecify.annotations.Nullable;

/** What waits to be sent, as the {@link Courier} sees it. A target is whatever is served by one thread. */
interface Queue {
    /** What is left to do once the transaction has ended. */
    interface Sending {
        void send() throws IOException;
    }

    record Attempt(long id, Sending sending) {}

    List<String> targetsDue(Tx tx, Instant now);

    /** Takes the oldest that is due, and gives it its next time. */
    Optional<Attempt> claim(Tx tx, String target, Instant now);

    /** Notes how an attempt went. */
    void record(Tx tx, long id, Optional<String> failure, Instant now);

    /** When to try again after that many attempts. After the last wait, nearly two days on, it is given up. */
    static @Nullable Instant nextTime(int attempts, Instant now) {
        List<Integer> minutes = List.of(1, 5, 30, 120, 360, 720, 1440);
        return attempts < minutes.size() ? now.plus(Duration.ofMinutes(minutes.get(attempts))) : null;
    }
}
