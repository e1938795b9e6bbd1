package org.chargeby.sources.checks;

import java.time.Instant;

/**
 * Whether a meter is wired as it was described. A cloud or a machine can mimic one sign to the contrary, so a meter
 * that has proved right is doubted only at the second in a row.
 *
 * @param credit how many more such signs it takes
 * @param provedAt when it last proved right, or was first seen
 */
record Trust(int credit, Instant provedAt) {
    static Trust unproved(Instant now) {
        return new Trust(1, now);
    }

    static Trust proved(Instant now) {
        return new Trust(2, now);
    }

    Trust shaken() {
        return new Trust(Math.max(0, credit - 1), provedAt);
    }

    boolean isProved() {
        return credit > 1;
    }

    boolean isLost() {
        return credit == 0;
    }
}
