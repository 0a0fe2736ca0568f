package org.anonvote.solver.internal.monotone;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.Vectors;

/**
 * Moves as much positive weight as it can along an order's arcs, which have no capacity, to cancel negative weight
 * (Dinic's method, in integers). The heaviest sets that no arc leaves can then be read off.
 */
final class MaxFlow {
    private static final int UNSEEN = -1;

    private final Order order;
    private final BigInteger[] excess;
    private final BigInteger[] flows;
    private final int[] queue;

    MaxFlow(Order order, BigInteger[] weights, Deadline deadline) {
        this.order = order;
        excess = weights.clone();
        flows = Vectors.zeros(order.arcs());
        queue = new int[order.nodes()];
        boolean moved = true;
        while (moved) {
            StoppedException.throwIfPassed(deadline);
            moved = phase(distances(withSign(-1), false));
        }
    }

    BigInteger flow(int arc) {
        return flows[arc];
    }

    /** A node's weight, with its inflow and without its outflow. */
    int sign(int node) {
        return excess[node].signum();
    }

    /** The nodes that every heaviest closed set has. */
    BitSet forcedIn() {
        return reached(withSign(1), true);
    }

    /** The nodes that none has. */
    BitSet forcedOut() {
        return reached(withSign(-1), false);
    }

    /** The least of the heaviest closed sets that have as many of these nodes as any. */
    BitSet closure(BitSet preferred) {
        BitSet seeds = (BitSet) preferred.clone();
        seeds.andNot(forcedOut());
        seeds.or(withSign(1));
        return reached(seeds, true);
    }

    /** Sends each positive node's weight down shortest paths to negative nodes, until none of those paths is left. */
    private boolean phase(int[] distance) {
        int[] next = new int[order.nodes()];
        Arrays.setAll(next, order::start);
        int[] path = queue;
        boolean moved = false;
        for (int source = 0; source < next.length; source++) {
            path[0] = source;
            int depth = 0;
            while (excess[source].signum() > 0 && distance[source] != UNSEEN) {
                int node = path[depth];
                if (excess[node].signum() < 0) {
                    augment(path, depth, next);
                    moved = true;
                    depth = 0;
                } else if (distance[node] == 0 || next[node] == order.start(node + 1)) {
                    distance[node] = UNSEEN;
                    depth = Math.max(0, depth - 1);
                } else {
                    int arc = order.arcAt(next[node]);
                    int other = order.otherEnd(arc, node);
                    if (distance[other] == distance[node] - 1 && isOpen(arc, node)) {
                        path[++depth] = other;
                    } else {
                        next[node]++;
                    }
                }
            }
        }
        return moved;
    }

    private void augment(int[] path, int depth, int[] next) {
        BigInteger amount = excess[path[0]].min(excess[path[depth]].negate());
        for (int i = 0; i < depth; i++) {
            int arc = order.arcAt(next[path[i]]);
            amount = order.tail(arc) == path[i] ? amount : amount.min(flows[arc]);
        }
        for (int i = 0; i < depth; i++) {
            int arc = order.arcAt(next[path[i]]);
            flows[arc] = order.tail(arc) == path[i] ? flows[arc].add(amount) : flows[arc].subtract(amount);
        }
        excess[path[0]] = excess[path[0]].subtract(amount);
        excess[path[depth]] = excess[path[depth]].add(amount);
    }

    /** Whether weight can leave this node by the arc: along it, or back against its flow. */
    private boolean isOpen(int arc, int node) {
        return order.tail(arc) == node || flows[arc].signum() > 0;
    }

    /** How many open arcs lie between each node and the seeds: from them if {@code outward}, or else to them. */
    private int[] distances(BitSet seeds, boolean outward) {
        int[] distance = new int[order.nodes()];
        Arrays.fill(distance, UNSEEN);
        int end = 0;
        for (int node = seeds.nextSetBit(0); node >= 0; node = seeds.nextSetBit(node + 1)) {
            distance[node] = 0;
            queue[end++] = node;
        }
        for (int i = 0; i < end; i++) {
            int node = queue[i];
            for (int at = order.start(node); at < order.start(node + 1); at++) {
                int arc = order.arcAt(at);
                int other = order.otherEnd(arc, node);
                if (distance[other] == UNSEEN && isOpen(arc, outward ? node : other)) {
                    distance[other] = distance[node] + 1;
                    queue[end++] = other;
                }
            }
        }
        return distance;
    }

    private BitSet reached(BitSet seeds, boolean outward) {
        int[] distance = distances(seeds, outward);
        return where(node -> distance[node] != UNSEEN);
    }

    private BitSet withSign(int sign) {
        return where(node -> sign(node) == sign);
    }

    private BitSet where(IntPredicate test) {
        BitSet nodes = new BitSet(excess.length);
        IntStream.range(0, excess.length).filter(test).forEach(nodes::set);
        return nodes;
    }
}
