package org.chargeby.market;

/** The energy on each arc of a {@link Layout}, and how much more could go from one vertex to a neighbour. */
final class Flow {
    /** For each slot the nodes that could take more from it, and for each node the slots that it takes from. */
    final Bits exits;

    /** For each slot the nodes that take from it. */
    private final Bits takers;

    private final Layout layout;
    private final long[] taken;
    /** What each node passes on to the next in its chain. */
    private final long[] carried;

    Flow(Layout layout) {
        this.layout = layout;
        exits = new Bits(layout.emptyExits);
        takers = exits.emptied();
        taken = new long[layout.capacity.length];
        carried = new long[layout.vertices];
    }

    /** A node sends energy to a slot by giving it back, and to the node before it by asking less of that. */
    long room(int from, int to) {
        if (from < layout.slots) {
            int arc = layout.arc(to, from);
            return layout.capacity[arc] - taken[arc];
        }
        if (to < layout.slots) {
            return taken[layout.arc(from, to)];
        }
        return to == layout.later[from] ? Long.MAX_VALUE : carried[to];
    }

    /** The first node from {@code node} on that could take more from one slot and less from another, or -1. */
    int nextMover(int more, int less, int node) {
        return exits.nextShared(more, node, takers, less);
    }

    /** What a car takes in a slot. */
    long takenBy(int car, int slot) {
        for (int node = layout.firstNode(car); node != Layout.NONE; node = layout.later[node]) {
            if (exits.has(node, slot)) {
                return room(node, slot);
            }
        }
        return 0;
    }

    void send(int from, int to, long wh) {
        if (from < layout.slots) {
            take(to, from, wh);
        } else if (to < layout.slots) {
            take(from, to, -wh);
        } else if (to == layout.later[from]) {
            carried[from] += wh;
        } else {
            carried[to] -= wh;
        }
    }

    private void take(int node, int slot, long wh) {
        int arc = layout.arc(node, slot);
        taken[arc] += wh;
        exits.put(slot, node, taken[arc] < layout.capacity[arc]);
        exits.put(node, slot, taken[arc] > 0);
        takers.put(slot, node, taken[arc] > 0);
    }
}
