package org.chargeby.charging;

import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the page behind a connector's QR code shows.
 *
 * @param siteName with {@code state} and {@code standardPrice}, all that a stranger learns
 * @param session the one that runs here or has just ended, if it is the viewer's
 * @param pause why that session is given nothing just now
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
        @Nullable Pause pause) {}
