package org.chargeby.sources.checks;

import java.math.RoundingMode;
import java.time.Duration;
import org.chargeby.units.Power;

/** What can be wrong with a meter that does answer. */
public enum Doubt {
    FROZEN(
            0,
            "has stood at %s for too long to be true.",
            "Until it moves, no sun is counted, no room is lent, and the building keeps the room that it had before. Restart it, or the gateway that passes it on."),
    TOO_MUCH_SUN(
            0,
            "shows %s of sun, which is more than the site's panels can give at this time.",
            "It is not counted. Check the meter's unit and the panels in the site's settings. Behind a hybrid inverter, add the battery as a meter."),
    TOO_LITTLE_SUN(
            0,
            "shows %s of sun, although the site feeds in.",
            "None is counted, and what is fed in is taken as a load until the grid's meter has followed the chargers again. Check that it is in touch with its inverter, and that every inverter has a meter."),
    SOLAR_BACKWARDS(
            0, "shows %s of sun.", "None is counted. It seems to count the other way: switch its setting invert."),
    BUILDING_BACKWARDS(
            0,
            "shows a load of %s.",
            "It is taken as a load all the same, and no sun is counted. If it counts the other way, switch its setting invert. If it is the grid's meter, say so."),
    GRID_BACKWARDS(
            0,
            "shows %s, and seems to count the wrong way: it feeds in more than the sun can give, or falls when the chargers rise.",
            "Its power is taken as a load either way, and no sun is counted. Switch its setting invert. If its sign is right, describe all panels in the site's settings, and add any battery as a meter."),
    /** Chargers may report only every five minutes, and until then a car that has stopped seems to go on. */
    GRID_TOO_LOW(
            6,
            "shows %s, which is less than the chargers alone take.",
            "No sun is counted. Check whether it gives kW, whether the chargers are behind it, and whether a battery needs a meter."),
    INCLUDES_CHARGERS(
            0,
            "shows %s for the building, but rises and falls with the chargers.",
            "They are counted twice, and no sun at all. If the chargers are behind it, set it to measure the grid."),
    TOO_MUCH_LOAD(
            0,
            "shows %s, which is more than the connection can carry.",
            "The chargers give way while it does, but it is not remembered. Check the meter's unit, and the grid limit in the site's settings.");

    /** How long it must go on before the operator is told. */
    final Duration patience;

    private final String finding;
    private final String consequence;

    Doubt(int patienceMinutes, String finding, String consequence) {
        patience = Duration.ofMinutes(patienceMinutes);
        this.finding = finding;
        this.consequence = consequence;
    }

    String words(String meter, long watts) {
        String kw = new Power(watts).kw().setScale(1, RoundingMode.HALF_UP).toPlainString() + " kW";
        return "The meter %s %s %s".formatted(meter, finding.formatted(kw), consequence);
    }
}
