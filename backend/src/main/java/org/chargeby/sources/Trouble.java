package org.chargeby.sources;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a source gave nothing, in words for the operator. It never holds a URL, which may hold a key. */
final class Trouble extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final @Nullable Instant retryAt;

    Trouble(String message) {
        this(message, null);
    }

    /** {@code retryAt} is when a spent quota opens again. */
    Trouble(String message, @Nullable Instant retryAt) {
        super(message, null, false, false);
        this.retryAt = retryAt;
    }

    Optional<Instant> retryAt() {
        return Optional.ofNullable(retryAt);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
