package org.chargeby.supply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import net.e175.klaus.solarpositioning.Grena3;
import net.e175.klaus.solarpositioning.SolarPosition;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.units.Power;

/**
 * A site's solar panels, and what a clear sky gives them: Meinel's model of the direct beam, with a tenth as much
 * diffuse light.
 *
 * @param peak of the first plane, as are the tilt and the azimuth
 * @param tilt in degrees from flat
 * @param azimuth in degrees by the compass: 90 is east and 180 south
 * @param morePlanes those beside the first
 */
public record Panels(double latitude, double longitude, Power peak, int tilt, int azimuth, List<Plane> morePlanes) {
    /** Each costs a call to a forecast service. */
    private static final int MOST_PLANES = 6;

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

    /** Panels that face one way. */
    public record Plane(Power peak, int tilt, int azimuth) {
        private static Plane read(Field field) {
            return new Plane(
                    Power.ofKw(field.get("peakKw").decimal(0.001, 1_000_000)),
                    field.get("tilt").integer(0, 90),
                    field.get("azimuth").integer(0, 360));
        }

        private ObjectNode into(ObjectNode json) {
            return json.put("peakKw", peak.kw()).put("tilt", tilt).put("azimuth", azimuth);
        }
    }

    public Panels {
        morePlanes = List.copyOf(morePlanes);
    }

    /** Panels in one plane. */
    public Panels(double latitude, double longitude, Power peak, int tilt, int azimuth) {
        this(latitude, longitude, peak, tilt, azimuth, List.of());
    }

    public static Panels read(Field field) {
        field.only("latitude", "longitude", "peakKw", "tilt", "azimuth", "morePlanes");
        double latitude = field.get("latitude").decimal(-90, 90).doubleValue();
        double longitude = field.get("longitude").decimal(-180, 180).doubleValue();
        Plane first = Plane.read(field);
        List<Plane> more = field.get("morePlanes").optional().stream()
                .flatMap(planes -> planes.list(0, MOST_PLANES - 1).stream())
                .map(plane -> Plane.read(plane.only("peakKw", "tilt", "azimuth")))
                .toList();
        return new Panels(latitude, longitude, first.peak, first.tilt, first.azimuth, more);
    }

    public ObjectNode toJson() {
        ObjectNode json = new Plane(peak, tilt, azimuth)
                .into(Json.object().put("latitude", latitude).put("longitude", longitude));
        morePlanes.forEach(
                plane -> plane.into(json.withArrayProperty("morePlanes").addObject()));
        return json;
    }

    /** The rating of all the site's panels. */
    public Power totalPeak() {
        return morePlanes.stream().map(Plane::peak).reduce(peak, Power::plus);
    }

    /** Each plane as panels of its own. */
    public List<Panels> planes() {
        return Stream.concat(Stream.of(new Plane(peak, tilt, azimuth)), morePlanes.stream())
                .map(plane -> new Panels(latitude, longitude, plane.peak, plane.tilt, plane.azimuth))
                .toList();
    }

    /** The first plane's output in watts, for W/m² on it. */
    public double output(double tilted) {
        return peak.watts() * Math.min(1, YIELD * tilted / RATED_IRRADIANCE);
    }

    /** W/m² on the first plane, for W/m² on the ground. The duller the sky, the less its direction matters. */
    public double tilted(double flat, Instant time) {
        Light clear = clearSky(time);
        if (clear.flat <= 0) {
            return flat;
        }
        double clearness = Math.min(1, flat / clear.flat);
        return flat * (clearness * Math.min(MOST_GAIN, clear.tilted / clear.flat) + (1 - clearness) * skyInView());
    }

    /** The output of all planes in watts under a clear sky. */
    public double clearOutput(Instant time) {
        return planes().stream()
                .mapToDouble(plane -> plane.output(plane.clearSky(time).tilted))
                .sum();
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
