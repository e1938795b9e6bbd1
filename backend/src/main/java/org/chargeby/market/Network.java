package org.chargeby.market;

import java.util.Arrays;

/**
 * The flow network behind every price and plan: source → slot (its supply) → car (its limit per slot, while it is
 * there) → sink (its energy).
 *
 * <p>A car is a chain of nodes, one for each interval between its deadlines, with an unlimited arc that carries early
 * energy forward. The car that asks for a menu has a node for every slot, so that its deadline can be moved one slot at
 * a time while the flow so far is kept.
 *
 * <p>Augmenting paths are found breadth first, from a node back to a slot with spare supply, on bit sets. What a failed
 * search visited has no way in from outside, and no later path can open one, so it stays closed until supply is added.
 * That makes all the failed searches of a maximum flow cost one pass over the network.
 */
final class Network {
    private static final int ROOT = -1;

    private final Layout layout;
    private final long[] spare;
    private final long[] flow;
    private final long[] owed;
    /** What each node passes on to the next in its chain. */
    private final long[] carried;

    private final long[] slotsWithSpare;
    /** For each node, the slots in which it could take more. */
    private final long[] slotsWithRoom;
    /** For each slot, the nodes that take from it. */
    private final long[] takers;

    private final long[] closedSlots;
    private final long[] closedNodes;
    private final long[] seenSlots;
    private final long[] seenNodes;
    private final int[] queue;
    private final int[] slotWantedBy;
    /**
     * The slot that a node would give up, {@link #ROOT}, or {@code -2 - n} if it would pass energy to its neighbour n.
     */
    private final int[] nodeGives;

    Network(Layout layout) {
        this.layout = layout;
        spare = new long[layout.slots];
        flow = new long[layout.capacity.length];
        owed = layout.demand.clone();
        carried = new long[layout.nodes];
        slotsWithSpare = new long[layout.slotWords];
        slotsWithRoom = layout.windows.clone();
        takers = new long[layout.slots * layout.nodeWords];
        closedSlots = new long[layout.slotWords];
        closedNodes = new long[layout.nodeWords];
        seenSlots = new long[layout.slotWords];
        seenNodes = new long[layout.nodeWords];
        queue = new int[layout.nodes];
        slotWantedBy = new int[layout.slots];
        nodeGives = new int[layout.nodes];
    }

    /** Takes on the flow of another network with the same layout. */
    void copy(Network other) {
        copy(other.spare, spare);
        copy(other.flow, flow);
        copy(other.owed, owed);
        copy(other.carried, carried);
        copy(other.slotsWithSpare, slotsWithSpare);
        copy(other.slotsWithRoom, slotsWithRoom);
        copy(other.takers, takers);
        copy(other.closedSlots, closedSlots);
        copy(other.closedNodes, closedNodes);
    }

    void supply(int slot, long wh) {
        if (wh > 0) {
            spare[slot] += wh;
            slotsWithSpare[slot >> 6] |= 1L << slot;
            Arrays.fill(closedSlots, 0);
            Arrays.fill(closedNodes, 0);
        }
    }

    /** Raises the flow to its maximum, and returns by how much. */
    long serve() {
        long served = 0;
        for (int node : layout.byDeadline) {
            long drawn = draw(node, owed[node]);
            owed[node] -= drawn;
            served += drawn;
        }
        return served;
    }

    /**
     * The further flow that the asking car gets by each deadline from 0, up to {@code enough}. It leaves that flow in
     * the network.
     */
    long[] furtherFlow(long enough) {
        long[] by = new long[layout.slots + 1];
        for (int slot = 0; slot < layout.slots; slot++) {
            by[slot + 1] = by[slot] + draw(layout.firstAskingNode + slot, enough - by[slot]);
        }
        return by;
    }

    private long draw(int node, long wanted) {
        long drawn = 0;
        while (drawn < wanted && !has(closedNodes, node)) {
            int slot = spareSlotFor(node);
            if (slot >= 0) {
                slotWantedBy[slot] = node;
                nodeGives[node] = ROOT;
            } else {
                slot = search(node);
            }
            if (slot >= 0) {
                drawn += augment(slot, wanted - drawn);
            }
        }
        return drawn;
    }

    private int spareSlotFor(int node) {
        for (int word = 0; word < layout.slotWords; word++) {
            long slots = slotsWithRoom[node * layout.slotWords + word] & slotsWithSpare[word];
            if (slots != 0) {
                return word * 64 + Long.numberOfTrailingZeros(slots);
            }
        }
        return -1;
    }

    /** Finds a slot with spare supply and a path from it to {@code root}, or closes all that it saw and returns -1. */
    private int search(int root) {
        copy(closedSlots, seenSlots);
        copy(closedNodes, seenNodes);
        int size = enqueue(root, ROOT, 0);
        for (int head = 0; head < size; head++) {
            int node = queue[head];
            int found = spareSlotFor(node);
            if (found >= 0) {
                slotWantedBy[found] = node;
                return found;
            }
            if (layout.follows[node] && !has(seenNodes, node - 1)) {
                size = enqueue(node - 1, -2 - node, size);
            }
            if (carried[node] > 0 && !has(seenNodes, node + 1)) {
                size = enqueue(node + 1, -2 - node, size);
            }
            for (int word = 0; word < layout.slotWords; word++) {
                long slots = slotsWithRoom[node * layout.slotWords + word] & ~seenSlots[word];
                seenSlots[word] |= slots;
                for (; slots != 0; slots &= slots - 1) {
                    int slot = word * 64 + Long.numberOfTrailingZeros(slots);
                    slotWantedBy[slot] = node;
                    size = enqueueTakers(slot, size);
                }
            }
        }
        copy(seenSlots, closedSlots);
        copy(seenNodes, closedNodes);
        return -1;
    }

    private int enqueueTakers(int slot, int size) {
        for (int word = 0; word < layout.nodeWords; word++) {
            long nodes = takers[slot * layout.nodeWords + word] & ~seenNodes[word];
            for (; nodes != 0; nodes &= nodes - 1) {
                size = enqueue(word * 64 + Long.numberOfTrailingZeros(nodes), slot, size);
            }
        }
        return size;
    }

    private int enqueue(int node, int gives, int size) {
        seenNodes[node >> 6] |= 1L << node;
        nodeGives[node] = gives;
        queue[size] = node;
        return size + 1;
    }

    /** Sends as much as the path from {@code source} carries, and returns it. */
    private long augment(int source, long most) {
        long amount = Math.min(most, spare[source]);
        int node = slotWantedBy[source];
        amount = Math.min(amount, room(node, source));
        for (int gives = nodeGives[node]; gives != ROOT; gives = nodeGives[node]) {
            int next = gives >= 0 ? slotWantedBy[gives] : -2 - gives;
            if (gives >= 0) {
                amount = Math.min(amount, Math.min(flow[layout.arc(node, gives)], room(next, gives)));
            } else if (next < node) {
                amount = Math.min(amount, carried[next]);
            }
            node = next;
        }

        spare[source] -= amount;
        put(slotsWithSpare, source, spare[source] > 0);
        node = slotWantedBy[source];
        change(node, source, amount);
        for (int gives = nodeGives[node]; gives != ROOT; gives = nodeGives[node]) {
            int next = gives >= 0 ? slotWantedBy[gives] : -2 - gives;
            if (gives >= 0) {
                change(node, gives, -amount);
                change(next, gives, amount);
            } else if (next < node) {
                carried[next] -= amount;
            } else {
                carried[node] += amount;
            }
            node = next;
        }
        return amount;
    }

    private long room(int node, int slot) {
        int arc = layout.arc(node, slot);
        return layout.capacity[arc] - flow[arc];
    }

    private void change(int node, int slot, long by) {
        int arc = layout.arc(node, slot);
        flow[arc] += by;
        put(slotsWithRoom, node * layout.slotWords * 64 + slot, flow[arc] < layout.capacity[arc]);
        put(takers, slot * layout.nodeWords * 64 + node, flow[arc] > 0);
    }

    private static boolean has(long[] bits, int index) {
        return (bits[index >> 6] & (1L << index)) != 0;
    }

    private static void put(long[] bits, int index, boolean on) {
        bits[index >> 6] = on ? bits[index >> 6] | (1L << index) : bits[index >> 6] & ~(1L << index);
    }

    private static void copy(long[] from, long[] to) {
        System.arraycopy(from, 0, to, 0, from.length);
    }
}
