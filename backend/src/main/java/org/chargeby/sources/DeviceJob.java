package org.chargeby.sources;

import java.time.Duration;
import java.time.Instant;
import org.chargeby.db.SourceRow;
import org.chargeby.db.Tx;

/** The work for a device at the site. It has no quota, so it is asked whenever it is due. */
abstract class DeviceJob implements Job {
    /** Longer than any device is waited for, so that none is asked twice at once. */
    private static final Duration LEASE = Duration.ofSeconds(30);

    @Override
    public final boolean claim(Tx tx, SourceRow source, Instant now) {
        source.dueAt = now.plus(LEASE);
        return true;
    }
}
