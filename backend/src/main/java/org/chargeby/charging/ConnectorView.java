package org.chargeby.charging;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.chargeby.fleet.IdleFee;
import org.jspecify.annotations.Nullable;

/**
 * What the page behind a connector's QR code shows.
 *
 * @param siteName with the bay's name and state, the prices and {@code help}, all that a stranger learns
 * @param session the one that runs here or has just ended, if it is the viewer's
 * @param pause why that session is given nothing just now
 * @param standardPrices from now on, for a day past the session's last deadline, or else for a day
 */
public record ConnectorView(
        String siteName,
        String charger,
        int connector,
        ConnectorState state,
        BigDecimal standardPrice,
        String currency,
        String timeZone,
        boolean repriceEarlyLeave,
        boolean guests,
        Instant time,
        @Nullable SessionView session,
        @Nullable Pause pause,
        @Nullable Conditions conditions,
        @Nullable Waiting waiting,
        String bay,
        List<PriceStep> standardPrices,
        @Nullable Help help) {
    /** A price per kWh that holds until the next step. */
    public record PriceStep(Instant from, BigDecimal price) {}

    /** Whom to call, and what the operator says about paying as a guest. */
    public record Help(
            @Nullable String contact,
            @Nullable String phone,
            @Nullable String payText) {}

    /**
     * What holds for the viewer beside the price.
     *
     * @param allowed whether their price group may use this charger
     * @param freeAfterHours how long they must leave the car for hurrying to cost nothing, if that is all they pay for
     * @param allowanceLeft of this month, before their running session
     */
    public record Conditions(
            @Nullable String priceGroup,
            boolean allowed,
            @Nullable Integer freeAfterHours,
            @Nullable BigDecimal allowanceLeft,
            @Nullable IdleFee idleFee) {}

    /**
     * For a driver who cannot charge here: the free bays that they may use, and whether they wait to be told of one.
     */
    public record Waiting(List<Bay> free, boolean asked) {}

    public record Bay(String charger, int connector, String bay) {}

    /** A view without conditions. */
    public ConnectorView(
            String siteName,
            String charger,
            int connector,
            ConnectorState state,
            BigDecimal standardPrice,
            String currency,
            String timeZone,
            boolean repriceEarlyLeave,
            boolean guests,
            Instant time,
            @Nullable SessionView session,
            @Nullable Pause pause) {
        this(
                siteName,
                charger,
                connector,
                state,
                standardPrice,
                currency,
                timeZone,
                repriceEarlyLeave,
                guests,
                time,
                session,
                pause,
                null,
                null,
                charger,
                List.of(new PriceStep(time, standardPrice)),
                null);
    }
}
