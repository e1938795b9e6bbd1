package org.chargeby.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The vertices and arcs of a {@link Network}: all that stays the same while the flow changes.
 *
 * <p>The slots are the first vertices, and the cars' nodes follow. A car is a chain of nodes, one for each interval
 * between its deadlines. The car that asks for a menu has a node for every slot, so that its deadline can be moved one
 * slot at a time while the flow so far is kept.
 */
final class Layout {
    static final int NONE = -1;

    /** Part of a car's chain: it charges in the slots {@code from} up to {@code to}, and keeps {@code demand}. */
    private record Node(int car, int from, int to, long watts, long demand) {}

    final int slots;
    final int vertices;
    /** What each vertex is owed. */
    final long[] demand;
    /** Each node's neighbours in its chain, or {@link #NONE}. */
    final int[] earlier;

    final int[] later;
    /** The most that each arc from a slot to a node carries. */
    final long[] capacity;
    /** For each slot the nodes that can charge in it, and for each node those slots. */
    final Bits neighbours;
    /** The same for the slots, and nothing for the nodes: where energy can go while there is no flow. */
    final Bits emptyExits;

    private final int[] arcOfSlotZero;
    private final int[] firstNodes;
    private final int[] askingNodes;

    Layout(Timeline timeline, List<Car> cars, @Nullable Car asking) {
        slots = timeline.slots();
        List<Node> nodes = new ArrayList<>();
        for (int car = 0; car < cars.size(); car++) {
            addChain(nodes, car, cars.get(car));
        }
        if (asking != null) {
            addNodePerSlot(nodes, cars.size(), asking);
        }
        vertices = slots + nodes.size();
        int[] vertexOf = numberByUrgency(timeline, nodes);

        demand = new long[vertices];
        earlier = filled(vertices, NONE);
        later = filled(vertices, NONE);
        firstNodes = filled(cars.size() + 1, NONE);
        for (int n = 0; n < nodes.size(); n++) {
            int car = nodes.get(n).car;
            demand[vertexOf[n]] = nodes.get(n).demand;
            if (firstNodes[car] == NONE) {
                firstNodes[car] = vertexOf[n];
            } else {
                earlier[vertexOf[n]] = vertexOf[n - 1];
                later[vertexOf[n - 1]] = vertexOf[n];
            }
        }
        askingNodes = Arrays.copyOfRange(vertexOf, nodes.size() - (asking == null ? 0 : slots), nodes.size());

        arcOfSlotZero = new int[vertices];
        capacity = new long[nodes.stream().mapToInt(node -> node.to - node.from).sum()];
        neighbours = emptyRows(nodes, vertexOf);
        emptyExits = new Bits(neighbours);
        int arc = 0;
        for (int n = 0; n < nodes.size(); n++) {
            Node node = nodes.get(n);
            arcOfSlotZero[vertexOf[n]] = arc - node.from;
            for (int slot = node.from; slot < node.to; slot++, arc++) {
                capacity[arc] = node.watts * timeline.seconds(slot) / 3600;
                if (capacity[arc] > 0) {
                    neighbours.put(vertexOf[n], slot, true);
                    neighbours.put(slot, vertexOf[n], true);
                    emptyExits.put(slot, vertexOf[n], true);
                }
            }
        }
    }

    int arc(int node, int slot) {
        return arcOfSlotZero[node] + slot;
    }

    /** The start of a car's chain, or {@link #NONE} if its bundle is empty. */
    int firstNode(int car) {
        return firstNodes[car];
    }

    int askingNode(int slot) {
        return askingNodes[slot];
    }

    private void addChain(List<Node> nodes, int index, Car car) {
        int from = Math.min(car.arrival(), slots);
        for (Due due : car.bundle()) {
            int to = Math.max(from, Math.min(due.deadline(), slots));
            nodes.add(
                    new Node(index, from, to, car.power().watts(), due.energy().wh()));
            from = to;
        }
    }

    private void addNodePerSlot(List<Node> nodes, int index, Car car) {
        long[] dueAfter = new long[slots];
        for (Due due : car.bundle()) {
            dueAfter[Math.max(1, Math.min(due.deadline(), slots)) - 1] +=
                    due.energy().wh();
        }
        for (int slot = 0; slot < slots; slot++) {
            nodes.add(new Node(
                    index,
                    slot,
                    slot + 1,
                    slot < car.arrival() ? 0 : car.power().watts(),
                    dueAfter[slot]));
        }
    }

    /** Lower vertices are served first, and in the order of their latest start few have to give way again. */
    private int[] numberByUrgency(Timeline timeline, List<Node> nodes) {
        long[] keys = new long[nodes.size()];
        for (int n = 0; n < keys.length; n++) {
            Node node = nodes.get(n);
            double needed = 3600.0 * node.demand / Math.max(1, node.watts);
            long latestStart = (long) Math.max(0, timeline.secondsUntil(node.to) - needed);
            keys[n] = latestStart << 32 | n;
        }
        Arrays.sort(keys);
        int[] vertexOf = new int[keys.length];
        for (int rank = 0; rank < keys.length; rank++) {
            vertexOf[(int) keys[rank]] = slots + rank;
        }
        return vertexOf;
    }

    private Bits emptyRows(List<Node> nodes, int[] vertexOf) {
        int[] from = filled(vertices, vertices);
        int[] to = new int[vertices];
        for (int n = 0; n < nodes.size(); n++) {
            int vertex = vertexOf[n];
            from[vertex] = nodes.get(n).from;
            to[vertex] = nodes.get(n).to;
            for (int slot = from[vertex]; slot < to[vertex]; slot++) {
                from[slot] = Math.min(from[slot], vertex);
                to[slot] = Math.max(to[slot], vertex + 1);
            }
        }
        return new Bits(from, to);
    }

    private static int[] filled(int length, int value) {
        int[] array = new int[length];
        Arrays.fill(array, value);
        return array;
    }
}
