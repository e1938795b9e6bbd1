package org.chargeby.simulation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import org.chargeby.input.Json;
import org.chargeby.testing.TestSite;

/** A parking space: its charger, how that is really wired, and who is there. */
final class Space {
    static final int RATED_AMPS = 16;

    final String circuit;
    final List<Integer> gridPhases;
    final SimulatedCharger charger;

    /** Null while it is empty. */
    Stay stay;

    /** It has one mishap at a time. */
    Instant troubledUntil = Instant.MIN;

    /** The tag that its charger starts the next plug-in with, if it has one of its own. */
    String fixedTag;

    boolean expectsGuest;

    /** When the server could last have had a reading, and what had been metered by then. */
    Instant heardAt = Instant.MIN;

    long heardWh;

    Space(TestSite site, String id, String circuit, List<Integer> gridPhases) {
        this.circuit = circuit;
        this.gridPhases = gridPhases;
        charger = site.charger(id, Json.write(settings(RATED_AMPS, 3)));
    }

    /** What an operator would register, with this rating and number of phases. */
    ObjectNode settings(int amps, int phases) {
        ObjectNode settings = TestSite.chargerSettings("{}").put("circuit", circuit);
        settings.putArray("connectors")
                .addObject()
                .put("id", 1)
                .put("maxCurrentA", amps)
                .put("phases", phases)
                .putPOJO("gridPhases", gridPhases.subList(0, phases));
        return settings;
    }

    boolean isReachable() {
        return charger.isOnline() && !charger.isMute();
    }

    boolean isBehind(String fuse) {
        return fuse.equals(Limits.SITE) || fuse.equals(Limits.MAIN) || fuse.equals(circuit);
    }

    @Override
    public String toString() {
        return charger.id();
    }
}
