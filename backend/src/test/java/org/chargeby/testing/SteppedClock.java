package org.chargeby.testing;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** The real clock, with an offset that can be changed. */
public final class SteppedClock extends Clock {
    private volatile Duration offset = Duration.ZERO;

    public Duration offset() {
        return offset;
    }

    public void setOffset(Duration changed) {
        offset = changed;
    }

    @Override
    public Instant instant() {
        return Instant.now().plus(offset);
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException();
    }
}
