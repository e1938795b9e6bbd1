package org.chargeby.db;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IdSkipTest {
    private static final long TRANSACTIONS = (1 << 24) - 1;

    @Test
    void theSkipGrowsWithTheBackupsAge() {
        assertThat(IdSkip.after(7, Long.MAX_VALUE, Duration.ofHours(1))).isEqualTo(460_007);
        assertThat(IdSkip.after(7, TRANSACTIONS, Duration.ofHours(1))).isEqualTo(103_607);
        assertThat(IdSkip.after(7, TRANSACTIONS, Duration.ofHours(-1))).isEqualTo(100_007);
    }

    @Test
    void transactionIdsStayInRangeAndClearOfTheBackupsOwnAtAnyAge() {
        assertThat(IntStream.range(0, 4000)
                        .mapToObj(days -> IdSkip.after(5_000_000, TRANSACTIONS, Duration.ofDays(days))))
                .allSatisfy(id -> assertThat(id).isBetween(5_100_000L, TRANSACTIONS - 100_000));
    }

    @Test
    void aSequenceNearItsEndComesRound() {
        assertThat(IdSkip.after(TRANSACTIONS - 10, TRANSACTIONS, Duration.ZERO)).isEqualTo(99_990);
    }
}
