package org.chargeby.db;

import java.time.Duration;

/**
 * Where a sequence goes on after a restore. Ids that were given out since the backup are known to chargers, webhooks
 * and accountants, but not to the backup. So a sequence skips more than can have been used, and the more the older the
 * backup is, which also clears the ids of an earlier restore of the same file.
 */
final class IdSkip {
    private static final long ALWAYS = 100_000;
    private static final long PER_SECOND = 100;
    /** Transaction and reservation ids have only 24 and 31 bits to spend. */
    private static final long PER_SECOND_IF_SMALL = 1;

    private IdSkip() {}

    /** The value that counts as the last one used, for a sequence that had reached {@code last} of {@code most}. */
    static long after(long last, long most, Duration age) {
        long byAge = Math.max(0, age.toSeconds()) * (most > Integer.MAX_VALUE ? PER_SECOND : PER_SECOND_IF_SMALL);
        long room = most - last - 2 * ALWAYS;
        if (room > ALWAYS) {
            // A skip that would pass the end starts over above the backup's own ids.
            return last + ALWAYS + byAge % room;
        }
        // It was about to come round anyway.
        return 1 + (last + ALWAYS + byAge - 1) % most;
    }
}
