package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.chargeby.db.ProfileRow;
import org.jspecify.annotations.Nullable;

/** The schedules of a profile's row, in amps. Only here are they read from text and written to it. */
record Schedules(ProfileRow row) {
    /** The capacity that is held for it, margins included. */
    Steps booked() {
        return Steps.parse(row.booked);
    }

    void setBooked(Steps amps) {
        row.booked = amps.toString();
    }

    /** Empty until it has been planned. */
    Optional<Steps> desired() {
        return read(row.desired);
    }

    void setDesired(Steps amps) {
        row.desired = amps.toString();
    }

    Optional<Steps> confirmed() {
        return read(row.confirmed);
    }

    /** The highest of all that was sent since the last confirmation, and not refused. */
    Optional<Steps> unconfirmed() {
        return read(row.unconfirmed);
    }

    void setUnconfirmed(@Nullable Steps amps) {
        row.unconfirmed = text(amps);
    }

    /** Counts these amps too, and so has the profile written again. */
    void addUnconfirmed(Steps amps) {
        setUnconfirmed(amps.max(unconfirmed().orElse(Steps.ZERO)));
    }

    /** The most that the charger may hold, whatever has or has not reached it. */
    Steps possible() {
        return confirmed().orElse(Steps.ZERO).max(unconfirmed().orElse(Steps.ZERO));
    }

    void confirm(Steps amps) {
        row.confirmed = amps.toString();
        row.unconfirmed = null;
    }

    /** What was confirmed, with its recent past. */
    Optional<Steps> history() {
        return read(row.history);
    }

    void setHistory(Steps amps) {
        row.history = amps.toString();
    }

    /** What the charger may still hold for a transaction whose stop has not come. */
    Optional<Steps> leftover() {
        return read(row.leftover);
    }

    void setLeftover(Steps amps, Instant now) {
        row.leftover = amps.toString();
        row.leftoverSince = now;
    }

    void dropLeftover() {
        row.leftover = null;
        row.leftoverSince = null;
    }

    /** The capacity that is kept for an interrupted stay. */
    Optional<Steps> held() {
        return read(row.held);
    }

    void setHeld(@Nullable Steps amps) {
        row.held = text(amps);
    }

    /** Says all that the charger may hold in the time of a clock that has stepped. */
    void shift(Duration step) {
        UnaryOperator<Optional<Steps>> later = steps -> steps.map(amps -> amps.later(step));
        row.confirmed = text(later.apply(confirmed()).orElse(null));
        row.unconfirmed = text(later.apply(unconfirmed()).orElse(null));
        row.history = text(later.apply(history()).orElse(null));
        row.leftover = text(later.apply(leftover()).orElse(null));
    }

    private static Optional<Steps> read(@Nullable String text) {
        return Optional.ofNullable(text).map(Steps::parse);
    }

    private static @Nullable String text(@Nullable Steps amps) {
        return amps == null ? null : amps.toString();
    }
}
