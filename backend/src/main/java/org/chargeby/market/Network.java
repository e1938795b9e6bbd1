package org.chargeby.market;

import static org.chargeby.market.Layout.NONE;

import java.util.Arrays;

/**
 * The flow network behind every price and plan: source → slot (its supply) → car (its limit per slot, while it is
 * there) → sink (its energy).
 *
 * <p>Only supply has a price, so the least cost comes from offering the sources cheapest first and using as much of
 * each as the cars can take, if need be by moving other cars out of the way (the greedy algorithm on a polymatroid;
 * Edmonds, 1970). Paths are searched breadth first, from the source's slot to a node that is still owed something.
 *
 * <p>What a failed search visited has no way out, and no later path can open one. It is closed for good, so all the
 * failed searches together cost one pass over the network, however many prices there are. The price at which a vertex
 * closed is what one more watt-hour would cost there, which is where a {@link Newcomer} starts from.
 */
final class Network {
    final Layout layout;
    final Flow flow;
    /** The price at which each vertex closed, or infinity while it is open. */
    final double[] marginalPrices;

    private final long[] owed;
    private final long[] needy;
    /** The open vertices, less those that the present search has seen. */
    private final long[] unseen;

    private final int[] seen;
    private final int[] cameFrom;
    private int seenCount;
    /** The slots of a path, from its end back, and the node that takes from each. */
    private final int[] via;

    private final int[] movers;

    Network(Layout layout) {
        this.layout = layout;
        flow = new Flow(layout);
        marginalPrices = new double[layout.vertices];
        Arrays.fill(marginalPrices, Double.POSITIVE_INFINITY);
        owed = layout.demand.clone();
        needy = Bits.all(layout.vertices);
        for (int vertex = 0; vertex < layout.vertices; vertex++) {
            Bits.put(needy, vertex, owed[vertex] > 0);
        }
        unseen = Bits.all(layout.vertices);
        seen = new int[layout.vertices];
        cameFrom = new int[layout.vertices];
        via = new int[layout.slots];
        movers = new int[layout.slots];
    }

    /** Gives the cars as much of a source as adds to what they get in all, and returns that. */
    long offer(Grid.Source source) {
        int slot = source.slot();
        long left = source.wh();
        for (int node = flow.exits.next(slot, 0, needy);
                node != NONE && left > 0;
                node = flow.exits.next(slot, node, needy)) {
            long wh = Math.min(left, Math.min(owed[node], flow.room(slot, node)));
            flow.send(slot, node, wh);
            settle(node, wh);
            left -= wh;
        }
        while (left > 0 && Bits.has(unseen, slot)) {
            int node = search(slot);
            for (int n = 0; n < seenCount; n++) {
                if (node == NONE) {
                    marginalPrices[seen[n]] = source.price();
                } else {
                    Bits.put(unseen, seen[n], true);
                }
            }
            if (node != NONE) {
                left -= augment(node, left);
                left -= repeat(node, left);
            }
        }
        return source.wh() - left;
    }

    /** Serves a car nothing, as if it had not come. Call it before the first offer. */
    void leaveOut(int car) {
        for (int node = layout.firstNode(car); node != NONE; node = layout.later[node]) {
            settle(node, owed[node]);
        }
    }

    /** Whether every car has all its energy. */
    boolean servesAll() {
        return Arrays.stream(owed).allMatch(wh -> wh <= 0);
    }

    /** Finds a path from a slot to a node that is owed something, and returns that node or {@code NONE}. */
    private int search(int root) {
        seenCount = 0;
        int found = visit(root, NONE);
        for (int head = 0; head < seenCount && found == NONE; head++) {
            int vertex = seen[head];
            if (vertex < layout.slots) {
                // Nodes are many and slots few, so each node is followed up at once rather than queued.
                for (int node = flow.exits.next(vertex, 0, unseen);
                        node != NONE && found == NONE;
                        node = flow.exits.next(vertex, node, unseen)) {
                    found = visit(node, vertex);
                }
            } else {
                found = visitInChain(layout.later[vertex], vertex);
                found = found == NONE ? visitInChain(layout.earlier[vertex], vertex) : found;
            }
        }
        return found;
    }

    private int visitInChain(int node, int from) {
        return node != NONE && Bits.has(unseen, node) && flow.room(from, node) > 0 ? visit(node, from) : NONE;
    }

    /** Marks a vertex as seen, and returns a needy node that is next to it or to one of the slots it takes from. */
    private int visit(int vertex, int from) {
        Bits.put(unseen, vertex, false);
        seen[seenCount++] = vertex;
        cameFrom[vertex] = from;
        if (vertex < layout.slots) {
            int node = flow.exits.next(vertex, 0, needy);
            return node == NONE ? NONE : visit(node, vertex);
        }
        int found = owed[vertex] > 0 ? vertex : NONE;
        for (int slot = flow.exits.next(vertex, 0, unseen);
                slot != NONE && found == NONE;
                slot = flow.exits.next(vertex, slot, unseen)) {
            found = visit(slot, vertex);
        }
        return found;
    }

    /** Sends as much as the path to {@code node} carries, and returns it. */
    private long augment(int node, long most) {
        long wh = Math.min(most, owed[node]);
        for (int vertex = node; cameFrom[vertex] != NONE; vertex = cameFrom[vertex]) {
            wh = Math.min(wh, flow.room(cameFrom[vertex], vertex));
        }
        for (int vertex = node; cameFrom[vertex] != NONE; vertex = cameFrom[vertex]) {
            flow.send(cameFrom[vertex], vertex, wh);
        }
        settle(node, wh);
        return wh;
    }

    /**
     * Sends more through the same slots as the path to {@code node}, with other cars to make the moves between them.
     * One path carries no more than a car takes in a slot, and at a large site hundreds would each need a search.
     */
    private long repeat(int node, long most) {
        int hops = 0;
        for (int vertex = node; vertex != NONE; vertex = cameFrom[vertex]) {
            if (vertex < layout.slots) {
                via[hops] = vertex;
                movers[hops++] = 0;
            }
        }
        long left = most;
        while (left > 0) {
            long wh = left;
            for (int hop = 0; hop < hops; hop++) {
                int mover = hop == 0
                        ? flow.exits.next(via[0], movers[0], needy)
                        : flow.nextMover(via[hop], via[hop - 1], movers[hop]);
                if (mover == NONE) {
                    return most - left;
                }
                movers[hop] = mover;
                wh = Math.min(wh, flow.room(via[hop], mover));
                wh = Math.min(wh, hop == 0 ? owed[mover] : flow.room(mover, via[hop - 1]));
            }
            for (int hop = 0; hop < hops; hop++) {
                flow.send(via[hop], movers[hop], wh);
                if (hop > 0) {
                    flow.send(movers[hop], via[hop - 1], wh);
                }
            }
            settle(movers[0], wh);
            left -= wh;
        }
        return most;
    }

    private void settle(int node, long wh) {
        owed[node] -= wh;
        Bits.put(needy, node, owed[node] > 0);
    }
}
