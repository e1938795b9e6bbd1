package org.chargeby.charging;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A session as its driver and the operator see it.
 *
 * @param stoppedAt null while it runs
 * @param cost so far, while it runs
 * @param saving against the same bundle as fast as possible
 * @param correction what an operator has added to its cost since, or taken off
 * @param powerKw as last read, or null
 * @param plan the limits that its charger is to follow from now on
 * @param atRisk whether a deadline will be missed as things stand
 * @param overPriceCap whether its routine found nothing cheap enough, so that it waits for its driver
 * @param warning what to check before trusting the bill
 * @param continues the session whose interrupted stay it carries on
 * @param stay how it stands in its stay, such as {@code RUNNING}, {@code INTERRUPTED} or {@code LEFT}
 * @param trouble why it is at risk, or why its car takes nothing
 * @param estimatedKwh what it took while the market's price was missing, until the real one has come
 * @param early the early energy that it was promised
 * @param allowance what a monthly allowance has paid, which the cost leaves out
 * @param idleFeeFrom from when it owes the idle fee while the site is full, once its driver has been warned
 * @param savingOnStandard against the same energy at once, at the standard price
 */
public record SessionView(
        long id,
        String site,
        String charger,
        int connector,
        int transactionId,
        String idTag,
        @Nullable String cardName,
        State state,
        Instant startedAt,
        Instant choosingUntil,
        @Nullable Instant stoppedAt,
        @Nullable String stopReason,
        BigDecimal energyKwh,
        @Nullable BigDecimal powerKw,
        List<BundleLine> bundle,
        boolean carryOn,
        boolean atRisk,
        boolean overPriceCap,
        List<Limit> plan,
        List<Receipt.Item> items,
        BigDecimal cost,
        BigDecimal saving,
        BigDecimal correction,
        String currency,
        String timeZone,
        @Nullable String warning,
        @Nullable Long continues,
        String stay,
        @Nullable String trouble,
        @Nullable BigDecimal estimatedKwh,
        Menu.@Nullable AtLeast early,
        @Nullable BigDecimal allowance,
        Receipt.@Nullable Idle idle,
        @Nullable Instant idleFeeFrom,
        String bay,
        BigDecimal savingOnStandard) {

    /** A session that continues none, and is in no trouble. */
    public SessionView(
            long id,
            String site,
            String charger,
            int connector,
            int transactionId,
            String idTag,
            @Nullable String cardName,
            State state,
            Instant startedAt,
            Instant choosingUntil,
            @Nullable Instant stoppedAt,
            @Nullable String stopReason,
            BigDecimal energyKwh,
            @Nullable BigDecimal powerKw,
            List<BundleLine> bundle,
            boolean carryOn,
            boolean atRisk,
            boolean overPriceCap,
            List<Limit> plan,
            List<Receipt.Item> items,
            BigDecimal cost,
            BigDecimal saving,
            BigDecimal correction,
            String currency,
            String timeZone,
            @Nullable String warning) {
        this(
                id,
                site,
                charger,
                connector,
                transactionId,
                idTag,
                cardName,
                state,
                startedAt,
                choosingUntil,
                stoppedAt,
                stopReason,
                energyKwh,
                powerKw,
                bundle,
                carryOn,
                atRisk,
                overPriceCap,
                plan,
                items,
                cost,
                saving,
                correction,
                currency,
                timeZone,
                warning,
                null,
                stoppedAt == null ? "RUNNING" : "LEFT",
                null,
                null,
                null,
                null,
                null,
                null,
                charger,
                BigDecimal.ZERO);
    }

    public enum State {
        CHOOSING,
        /** Part of the bundle is still to come. */
        BUNDLE,
        /** Best effort at the standard price. */
        STANDARD,
        CAR_FULL,
        /** The bundle has been delivered, and charging holds at zero. */
        DELIVERED,
        /** The card may not charge. */
        REFUSED,
        ENDED
    }

    /**
     * {@code outcome} and {@code shortKwh} are set once the deadline has passed with the car still there, or the stay
     * has ended with the line delivered or cut off.
     */
    public record BundleLine(
            Instant deadline,
            BigDecimal energyKwh,
            BigDecimal pricePerKwh,
            @Nullable Verdict outcome,
            @Nullable BigDecimal shortKwh) {}

    public record Limit(Instant from, long currentA) {}
}
