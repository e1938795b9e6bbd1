package org.chargeby.setup;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.chargeby.supply.RoomRule;
import org.jspecify.annotations.Nullable;

/**
 * What limits a site's chargers, and why.
 *
 * @param limitKw what they may take together now, without what is lent
 * @param keptKw the room that the building has now
 * @param hours the hours that have a room of their own
 */
public record RoomView(
        BigDecimal limitKw,
        BigDecimal keptKw,
        BigDecimal lentKw,
        RoomRule rule,
        BigDecimal marginKw,
        List<Figure> figures,
        List<Hour> hours,
        List<Struck> struck) {

    public enum Kind {
        GRID_LIMIT,
        EXTERNAL_LIMIT,
        /** The building's peak in the site's settings. */
        STATED_PEAK,
        /** The highest load that has lasted. */
        LASTING_PEAK,
        /** The highest that has lasted in this hour of such a day. */
        HOUR_PEAK,
        PRESENT_LOAD,
        /** What a charger reports without a session. */
        STRAY_LOAD
    }

    public enum Origin {
        SETTINGS,
        METER,
        /** Quarter hours' means, imported or sent. */
        HISTORY,
        LIMIT,
        CHARGER
    }

    /**
     * One figure, and where it came from.
     *
     * @param name of the limit or the charger
     * @param from with {@code to}, when it holds or was measured
     * @param binding whether the limit goes by it now
     */
    public record Figure(
            Kind kind,
            BigDecimal kw,
            Origin origin,
            @Nullable String name,
            @Nullable Instant from,
            @Nullable Instant to,
            boolean binding) {}

    /** {@code from} and {@code to} are those of the load that the room comes from. */
    public record Hour(String day, int hour, BigDecimal roomKw, Instant from, Instant to) {}

    public record Struck(long id, Instant from, Instant to, String reason) {}
}
