package org.chargeby.sources;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a source gave nothing, in words for the operator. It never holds a URL, which may hold a key. */
final class Trouble extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final @Nullable Instant retryAt;
    private final boolean unserved;

    Trouble(String message) {
        this(message, null);
    }

    /** {@code retryAt} is when a spent quota opens again. */
    Trouble(String message, @Nullable Instant retryAt) {
        this(message, retryAt, false);
    }

    private Trouble(String message, @Nullable Instant retryAt, boolean unserved) {
        super(message, null, false, false);
        this.retryAt = retryAt;
        this.unserved = unserved;
    }

    /** For a call that was not reached or was turned away as busy, and so took nothing from a quota. */
    static Trouble unserved(String message) {
        return new Trouble(message, null, true);
    }

    boolean isUnserved() {
        return unserved;
    }

    Optional<Instant> retryAt() {
        return Optional.ofNullable(retryAt);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
