package org.chargeby.charging.cluster;

import java.util.UUID;
import org.chargeby.charging.rounds.NodeNews;
import org.chargeby.charging.rounds.RoundScheduler;
import org.chargeby.db.Node;

/** Hears the {@link NodeNews} of the other servers on the database. */
public final class Cluster implements AutoCloseable {

    private final Node node;

    public Cluster(Node node, RoundScheduler loop, Presence presence, Relay relay, ChangeFeed changes) {
        this.node = node;
        node.listen(
                notification -> {
                    String[] parts = notification.split(" ", 3);
                    boolean ours = parts[1].equals(Integer.toString(node.id()));
                    if (parts[0].equals("buried")) {
                        presence.doubt();
                    } else if (parts[0].equals("changed")) {
                        changes.heard(parts[2]);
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
                () -> {
                    presence.doubt();
                    changes.doubt();
                });
    }

    @Override
    public void close() {
        node.close();
    }
}
