package org.chargeby.market;

import static org.chargeby.market.Layout.NONE;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws further energy for the asking car, cheapest first, once everything else is served at the least cost.
 *
 * <p>These are successive shortest paths, searched backwards from the car. Each vertex has a floor: a price below which
 * no energy can reach it. A search stays among the vertices whose floor is that of its start, and if it finds no supply
 * at that price it raises them all. Most slots are too dear to matter, and their floor says so without any search.
 */
final class Newcomer {
    /** Energy at one price. */
    record Lot(double price, long wh) {}

    private final Layout layout;
    private final Flow flow;
    private final double[] floors;
    private final List<Grid.Source> sources;
    private final long[] spare;
    /** For each slot its cheapest source with something to spare, and for each source the next one in its slot. */
    private final int[] cheapest;

    private final int[] dearer;
    private final long[] unseen;
    private final int[] seen;
    private final int[] leadsTo;
    private int seenCount;
    /** The lowest price at which the last search could have gone further. */
    private double nextFloor;

    /** Serves the cars from {@code sources}, which are sorted by price. */
    Newcomer(Layout layout, List<Grid.Source> sources) {
        this.layout = layout;
        this.sources = sources;
        Network network = new Network(layout);
        spare = new long[sources.size()];
        Arrays.setAll(spare, n -> sources.get(n).wh() - network.offer(sources.get(n)));
        flow = network.flow;
        floors = network.marginalPrices;
        cheapest = new int[layout.slots];
        Arrays.fill(cheapest, NONE);
        dearer = new int[sources.size()];
        for (int n = sources.size() - 1; n >= 0; n--) {
            if (spare[n] > 0) {
                dearer[n] = cheapest[sources.get(n).slot()];
                cheapest[sources.get(n).slot()] = n;
            }
        }
        unseen = Bits.all(layout.vertices);
        seen = new int[layout.vertices];
        leadsTo = new int[layout.vertices];
    }

    /** Takes the cheapest lot that the car can get by the end of {@code slot}, if one costs less than {@code below}. */
    @Nullable
    Lot draw(int slot, double below) {
        int node = layout.askingNode(slot);
        while (floors[node] < below) {
            int found = search(node);
            for (int n = 0; n < seenCount; n++) {
                int vertex = seen[n];
                Bits.put(unseen, vertex, true);
                floors[vertex] = found == NONE ? Math.max(floors[vertex], nextFloor) : floors[vertex];
            }
            if (found != NONE) {
                return augment(found);
            }
        }
        return null;
    }

    /** Finds a path to {@code root} from a slot with spare supply at the root's floor, and returns that slot. */
    private int search(int root) {
        double level = floors[root];
        nextFloor = Double.POSITIVE_INFINITY;
        seenCount = 0;
        visit(root, NONE, level);
        for (int head = 0; head < seenCount; head++) {
            int vertex = seen[head];
            for (int from = layout.neighbours.next(vertex, 0, unseen);
                    from != NONE;
                    from = layout.neighbours.next(vertex, from + 1, unseen)) {
                if (flow.room(from, vertex) > 0 && visit(from, vertex, level)) {
                    return from;
                }
            }
            visitInChain(layout.earlier[vertex], vertex, level);
            visitInChain(layout.later[vertex], vertex, level);
        }
        return NONE;
    }

    private void visitInChain(int node, int to, double level) {
        if (node != NONE && Bits.has(unseen, node) && flow.room(node, to) > 0) {
            visit(node, to, level);
        }
    }

    /** Queues a vertex unless it is too dear, and tells whether it has supply at the level. */
    private boolean visit(int vertex, int to, double level) {
        if (floors[vertex] > level) {
            nextFloor = Math.min(nextFloor, floors[vertex]);
            return false;
        }
        Bits.put(unseen, vertex, false);
        seen[seenCount++] = vertex;
        leadsTo[vertex] = to;
        if (vertex >= layout.slots || cheapest[vertex] == NONE) {
            return false;
        }
        double price = sources.get(cheapest[vertex]).price();
        nextFloor = Math.min(nextFloor, price);
        return price <= level;
    }

    private Lot augment(int slot) {
        int source = cheapest[slot];
        long wh = spare[source];
        for (int vertex = slot; leadsTo[vertex] != NONE; vertex = leadsTo[vertex]) {
            wh = Math.min(wh, flow.room(vertex, leadsTo[vertex]));
        }
        for (int vertex = slot; leadsTo[vertex] != NONE; vertex = leadsTo[vertex]) {
            flow.send(vertex, leadsTo[vertex], wh);
        }
        spare[source] -= wh;
        if (spare[source] == 0) {
            cheapest[slot] = dearer[source];
        }
        return new Lot(sources.get(source).price(), wh);
    }
}
