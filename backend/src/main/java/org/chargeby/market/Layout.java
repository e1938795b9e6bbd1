package org.chargeby.market;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** The nodes and arcs of a {@link Network}: all that stays the same while the flow changes. */
final class Layout {
    private record Node(int from, int to, Power power, long demand, boolean follows) {}

    final int slots;
    final int nodes;
    final int slotWords;
    final int nodeWords;
    /** The asking car's node for slot 0, with one for each later slot behind it. */
    final int firstAskingNode;

    final long[] demand;
    /** Whether a node belongs to the same car as the one before it. */
    final boolean[] follows;
    /** For each node, the slots in which it can charge, as bits. */
    final long[] windows;

    final long[] capacity;
    /** The nodes that are owed something. Serving them in this order leaves few paths to search for. */
    final int[] byDeadline;

    private final int[] arcOfSlotZero;

    Layout(Timeline timeline, List<Car> cars, @Nullable Car asking) {
        slots = timeline.slots();
        List<Node> all = new ArrayList<>();
        cars.forEach(car -> addChain(all, car));
        firstAskingNode = all.size();
        if (asking != null) {
            addNodePerSlot(all, asking);
        }
        nodes = all.size();
        slotWords = (slots + 63) / 64;
        nodeWords = (nodes + 63) / 64;
        demand = new long[nodes];
        follows = new boolean[nodes];
        windows = new long[nodes * slotWords];
        arcOfSlotZero = new int[nodes];
        capacity = new long[all.stream().mapToInt(node -> node.to - node.from).sum()];
        int arc = 0;
        for (int n = 0; n < nodes; n++) {
            Node node = all.get(n);
            demand[n] = node.demand;
            follows[n] = node.follows;
            arcOfSlotZero[n] = arc - node.from;
            for (int slot = node.from; slot < node.to; slot++, arc++) {
                capacity[arc] = node.power.watts() * timeline.seconds(slot) / 3600;
                if (capacity[arc] > 0) {
                    windows[n * slotWords + (slot >> 6)] |= 1L << slot;
                }
            }
        }
        byDeadline = IntStream.range(0, nodes)
                .filter(n -> demand[n] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(n -> all.get(n).to))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    int arc(int node, int slot) {
        return arcOfSlotZero[node] + slot;
    }

    private void addChain(List<Node> all, Car car) {
        int from = Math.min(car.arrival(), slots);
        boolean first = true;
        for (Due due : car.bundle()) {
            int to = Math.max(from, Math.min(due.deadline(), slots));
            all.add(new Node(from, to, car.power(), due.energy().wh(), !first));
            from = to;
            first = false;
        }
    }

    private void addNodePerSlot(List<Node> all, Car car) {
        long[] dueAfter = new long[slots];
        for (Due due : car.bundle()) {
            dueAfter[Math.max(1, Math.min(due.deadline(), slots)) - 1] +=
                    due.energy().wh();
        }
        for (int slot = 0; slot < slots; slot++) {
            Power power = slot < car.arrival() ? Power.ZERO : car.power();
            all.add(new Node(slot, slot + 1, power, dueAfter[slot], slot > 0));
        }
    }
}
