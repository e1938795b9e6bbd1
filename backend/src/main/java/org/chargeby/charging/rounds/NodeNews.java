package org.chargeby.charging.rounds;

import java.util.UUID;

/**
 * What one server tells the others on the database. Each is a word, the number of the node that it is for, and a
 * subject.
 */
public final class NodeNews {
    /** Some server has been taken for dead, and may not be. */
    public static final String BURIED = "buried 0 -";

    private NodeNews() {}

    /** A site at which the node holds chargers may have profiles for them. */
    static String planned(int node, String siteId) {
        return "planned " + node + " " + siteId;
    }

    /** A charger of the node's has dialled another. */
    public static String moved(int node, String chargerId) {
        return "moved " + node + " " + chargerId;
    }

    /** For the open pages of every node, with a change to a line. */
    public static String changed(String lines) {
        return "changed 0 " + lines;
    }

    public static String mail(int node, UUID id) {
        return "mail " + node + " " + id;
    }
}
