package org.chargeby.control;

import java.util.List;

/** Where a car could park and charge. */
public final class Bays {
    private Bays() {}

    /** A site with none is full. */
    public static List<Port> free(Installation installation) {
        return installation.ports().stream()
                .filter(port -> port.health().isFree() && port.running().isEmpty())
                .toList();
    }
}
