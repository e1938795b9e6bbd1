package org.chargeby.building;

import java.time.Instant;
import java.time.ZoneOffset;
import net.e175.klaus.solarpositioning.Grena3;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.supply.Panels;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** What a site's connection and panels make possible. Each bound is generous, so that only a wrong figure passes it. */
public record Bounds(Power gridLimit, @Nullable Panels panels) {
    /** A fuse carries a little more than its rating for a long time. */
    private static final double OVERLOAD = 1.1;
    /** The edge of a cloud adds light, and cold panels give more. */
    private static final double BRIGHTEST = 1.25;
    /** Degrees below the horizon at which the sky starts to give light, with some to spare for a clock that is off. */
    private static final double TWILIGHT = 6;
    /** Degrees of height from which panels that face the sun can give all that they have. */
    private static final double HIGH_SUN = 15;
    /** Panels that nobody has described are held to be no more than this many times the connection. */
    private static final int LARGEST_ROOF = 10;

    public static Bounds of(SiteSettings site) {
        return new Bounds(site.gridLimit(), site.panels());
    }

    /** Watts by which meters may be off, or disagree because they were read seconds apart. */
    public long tolerance() {
        return Math.max(500, gridLimit.watts() / 50);
    }

    /**
     * The most that the panels can give, by the sun's height alone: their direction may have been described wrongly.
     */
    public long mostSun(Instant time) {
        if (panels == null) {
            return LARGEST_ROOF * gridLimit.watts();
        }
        double height = 90
                - Grena3.calculateSolarPosition(time.atZone(ZoneOffset.UTC), panels.latitude(), panels.longitude(), 0)
                        .zenithAngle();
        double light = Math.max(0, Math.min(1, (height + TWILIGHT) / (HIGH_SUN + TWILIGHT)));
        return Math.round(BRIGHTEST * light * panels.totalPeak().watts());
    }

    /** The most that can come from the grid. */
    public long mostImport() {
        return Math.round(OVERLOAD * gridLimit.watts());
    }

    /** The most that the building can take at any time of day. */
    public Power mostLoad() {
        return new Power(mostImport() + (panels == null ? 0 : panels.totalPeak().watts()));
    }
}
