package org.chargeby.supply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.ZoneOffset;
import net.e175.klaus.solarpositioning.Grena3;
import net.e175.klaus.solarpositioning.SolarPosition;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.units.Power;

/**
 * A site's solar panels, and what a clear sky gives them: Meinel's model of the direct beam, with a tenth as much
 * diffuse light.
 *
 * @param tilt in degrees from flat
 * @param azimuth in degrees by the compass: 90 is east and 180 south
 */
public record Panels(double latitude, double longitude, Power peak, int tilt, int azimuth) {
    private static final double SOLAR_CONSTANT = 1353;
    private static final double RATED_IRRADIANCE = 1000;
    private static final double DIFFUSE = 0.1;
    /** What heat, dirt, cables and the inverter leave. */
    private static final double YIELD = 0.85;
    /** A low sun on a steep panel would multiply a small error many times. */
    private static final double MOST_GAIN = 2;
    /** Terrestrial time less universal time, in seconds. */
    private static final double DELTA_T = 69;

    /** W/m² on the ground and on the panels. */
    private record Light(double flat, double tilted) {}

    public static Panels read(Field field) {
        field.only("latitude", "longitude", "peakKw", "tilt", "azimuth");
        return new Panels(
                field.get("latitude").decimal(-90, 90).doubleValue(),
                field.get("longitude").decimal(-180, 180).doubleValue(),
                Power.ofKw(field.get("peakKw").decimal(0.001, 1_000_000)),
                field.get("tilt").integer(0, 90),
                field.get("azimuth").integer(0, 360));
    }

    public ObjectNode toJson() {
        return Json.object()
                .put("latitude", latitude)
                .put("longitude", longitude)
                .put("peakKw", peak.kw())
                .put("tilt", tilt)
                .put("azimuth", azimuth);
    }

    /** The rating of all the site's panels. */
    public Power totalPeak() {
        return peak;
    }

    /** The output in watts, for W/m² on the panels. */
    public double output(double tilted) {
        return peak.watts() * Math.min(1, YIELD * tilted / RATED_IRRADIANCE);
    }

    /** W/m² on the panels, for W/m² on the ground. The duller the sky, the less their direction matters. */
    public double tilted(double flat, Instant time) {
        Light clear = clearSky(time);
        if (clear.flat <= 0) {
            return flat;
        }
        double clearness = Math.min(1, flat / clear.flat);
        return flat * (clearness * Math.min(MOST_GAIN, clear.tilted / clear.flat) + (1 - clearness) * skyInView());
    }

    /** The output in watts under a clear sky. */
    public double clearOutput(Instant time) {
        return output(clearSky(time).tilted);
    }

    private Light clearSky(Instant time) {
        SolarPosition sun = Grena3.calculateSolarPosition(time.atZone(ZoneOffset.UTC), latitude, longitude, DELTA_T);
        double zenith = Math.toRadians(sun.zenithAngle());
        if (Math.cos(zenith) <= 0) {
            return new Light(0, 0);
        }
        double beam = SOLAR_CONSTANT * Math.pow(0.7, Math.pow(1 / Math.cos(zenith), 0.678));
        double facing = Math.cos(zenith) * Math.cos(Math.toRadians(tilt))
                + Math.sin(zenith) * Math.sin(Math.toRadians(tilt)) * Math.cos(Math.toRadians(sun.azimuth() - azimuth));
        return new Light(beam * (Math.cos(zenith) + DIFFUSE), beam * (Math.max(0, facing) + DIFFUSE * skyInView()));
    }

    private double skyInView() {
        return (1 + Math.cos(Math.toRadians(tilt))) / 2;
    }
}
