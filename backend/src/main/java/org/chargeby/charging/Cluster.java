package org.chargeby.charging;

import java.util.UUID;
import org.chargeby.db.Node;

/** Hears what the other servers on the database say. Each notification is a word, a node's number and a subject. */
final class Cluster implements AutoCloseable {
    /** Some server has been taken for dead, and may not be. */
    static final String BURIED = "buried 0 -";

    private final Node node;

    Cluster(Node node, SiteLoop loop, Presence presence, Relay relay) {
        this.node = node;
        node.listen(
                notification -> {
                    String[] parts = notification.split(" ", 3);
                    boolean ours = parts[1].equals(Integer.toString(node.id()));
                    if (parts[0].equals("buried")) {
                        presence.doubt();
                    } else if (ours) {
                        // A word that only a later release knows is passed over.
                        switch (parts[0]) {
                            case "planned" -> loop.heard(parts[2]);
                            case "moved" -> relay.dropIfMoved(parts[2]);
                            case "mail" -> relay.collect(UUID.fromString(parts[2]));
                            default -> {}
                        }
                    }
                },
                presence::doubt);
    }

    /** Tells a node that a site at which it holds chargers may have profiles for them. */
    static String planned(int node, String siteId) {
        return "planned " + node + " " + siteId;
    }

    /** Tells a node that a charger has dialled another. */
    static String moved(int node, String chargerId) {
        return "moved " + node + " " + chargerId;
    }

    static String mail(int node, UUID id) {
        return "mail " + node + " " + id;
    }

    @Override
    public void close() {
        node.close();
    }
}
