package org.chargeby.simulation;

import java.time.Instant;
import java.util.Optional;
import org.chargeby.simulation.Dialect.Reading;
import org.jspecify.annotations.Nullable;

/** One transaction as it really went, whatever the charger told the server of it. Its times are the true ones. */
public final class Transaction {
    final SimulatedCar car;
    final Reading start;
    private final String idTag;
    private final Instant startedAt;
    private final long meteredBeforeWh;
    private volatile int id = -1;
    private volatile String cardStatus = "";
    private long wh;
    private boolean paused;
    private @Nullable Instant endedAt;
    private String reason = "";

    Transaction(SimulatedCar car, String idTag, Reading start, Instant startedAt, long meteredBeforeWh) {
        this.car = car;
        this.idTag = idTag;
        this.start = start;
        this.startedAt = startedAt;
        this.meteredBeforeWh = meteredBeforeWh;
    }

    /** Negative until the server has answered the start. */
    public int id() {
        return id;
    }

    public String idTag() {
        return idTag;
    }

    /** What the server said of the card, or nothing until it has answered. */
    public String cardStatus() {
        return cardStatus;
    }

    public Instant startedAt() {
        return startedAt;
    }

    public Optional<Instant> endedAt() {
        return Optional.ofNullable(endedAt);
    }

    /** Why it ended, in OCPP's word, or nothing while it runs. */
    public String reason() {
        return reason;
    }

    public long wh() {
        return wh;
    }

    void answered(int givenId, String status) {
        id = givenId;
        cardStatus = status;
    }

    /** Takes in a second under a limit, after which the charger has metered this much in all. */
    void passSecond(int limitAmps, long meteredWh) {
        wh = meteredWh - meteredBeforeWh;
        paused |= limitAmps == 0 && wh > 0;
    }

    /** Whether the limit has been 0 since energy first flowed. */
    boolean wasPaused() {
        return paused;
    }

    void end(Instant time, String why) {
        endedAt = time;
        reason = why;
    }
}
