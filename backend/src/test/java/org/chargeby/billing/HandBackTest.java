package org.chargeby.billing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.chargeby.db.LedgerRow;
import org.junit.jupiter.api.Test;

class HandBackTest {
    private long sessions;

    @Test
    void everyCentGoesBackByTheKwhThatWerePaidFor() {
        assertThat(shares(
                        entry(10, "5.00", "1.00"),
                        entry(10, "0.00", "0"),
                        entry(10, "3.00", "0"),
                        entry(10, "3.00", "0")))
                .containsExactly("0.33", "0", "0.34", "0.33");
    }

    @Test
    void nobodyGetsMoreThanTheyPaid() {
        assertThat(shares(entry(30, "0.10", "0"), entry(10, "5.00", "2.00"))).containsExactly("0.10", "1.90");
    }

    @Test
    void whatACheapBillCannotTakeGoesToTheOthersWhicheverCameFirst() {
        assertThat(shares(entry(10, "5.00", "2.00"), entry(30, "0.10", "0"))).containsExactly("1.90", "0.10");
    }

    @Test
    void aBillThatWasRefundedNeitherGivesNorGetsAShare() {
        LedgerRow refunded = entry(10, "5.00", "1.00");
        LedgerRow refund = entry(0, "-5.00", "0");
        refund.kind = "CORRECTION";
        refund.sessionId = refunded.sessionId;

        assertThat(shares(refunded, entry(10, "5.00", "0.50"), refund)).containsExactly("0", "0.50", "0");
    }

    @Test
    void takingsFromBeforeTheSettingStayWithTheSite() {
        LedgerRow earlier = entry(10, "5.00", "1.00");
        earlier.handsBack = false;

        assertThat(shares(earlier, entry(10, "5.00", "0.50"))).containsExactly("0.25", "0.25");
    }

    @Test
    void theTaxFallsWithTheAmount() {
        Entry entry = HandBack.among(List.of(entry(10, "13.09", "1.19"))).get(0);

        assertThat(List.of(entry.net(), entry.tax(), entry.amount())).hasToString("[10.00, 1.90, 11.90]");
    }

    private static List<String> shares(LedgerRow... month) {
        return HandBack.among(List.of(month)).stream()
                .map(entry -> entry.handedBack().toString())
                .toList();
    }

    private LedgerRow entry(int kwh, String amount, String takings) {
        LedgerRow row = new LedgerRow();
        row.sessionId = ++sessions;
        row.kind = "SESSION";
        row.currency = "EUR";
        row.energyWh = kwh * 1000L;
        row.amount = new BigDecimal(amount);
        row.taxPercent = new BigDecimal(19);
        row.tax = Entry.taxIn(row.amount, row.taxPercent, 2);
        row.scarcityTakings = new BigDecimal(takings);
        row.handsBack = true;
        return row;
    }
}
