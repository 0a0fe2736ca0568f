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
 * Finds the closed sets of the greatest total weight in an {@link Order}, where a set is closed if no arc leaves it.
 * This is the maximum closure problem, which is solved as a maximum flow.
 *
 * <p>Nodes of positive weight are the sources, nodes of negative weight are the sinks, and an arc can carry any amount.
 * The constructor moves as much weight as it can from sources to sinks, by Dinic's method in integers. An arc is open
 * forward always, and backward while it has flow. A set is then a heaviest closed set exactly if it has every node with
 * positive weight left, has none with negative weight left, and no open arc leaves it.
 */
final class MaxFlow {
    private static final int UNSEEN = -1;

    private final Order order;

    /** For each node, the weight that is left: its own, plus its inflow, less its outflow. */
    private final BigInteger[] excess;

    private final BigInteger[] flows;

    /** Scratch space, used as the queue of a breadth-first search and as the path of a depth-first one. */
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

    /** Returns the sign of the weight that is left at a node. */
    int sign(int node) {
        return excess[node].signum();
    }

    /** Returns the nodes that are in every heaviest closed set: those that leftover positive weight can reach. */
    BitSet forcedIn() {
        return reached(withSign(1), true);
    }

    /** Returns the nodes that are in no heaviest closed set: those that can reach leftover negative weight. */
    BitSet forcedOut() {
        return reached(withSign(-1), false);
    }

    /** Returns the smallest heaviest closed set that has all of the preferred nodes that are not forced out. */
    BitSet closure(BitSet preferred) {
        BitSet seeds = (BitSet) preferred.clone();
        seeds.andNot(forcedOut());
        seeds.or(withSign(1));
        return reached(seeds, true);
    }

    /**
     * Runs one phase of Dinic's method: it sends each source's weight down shortest paths to sinks, until every such
     * path is blocked.
     *
     * @param distance for each node, the number of open arcs to the nearest sink; dead ends are struck out of it
     * @return whether any weight moved
     */
    private boolean phase(int[] distance) {
        // For each node, this is the position of the first of its arcs that may still lead to a sink.
        int[] nextArc = new int[order.nodes()];
        Arrays.setAll(nextArc, order::start);
        int[] path = queue;
        boolean moved = false;
        for (int source = 0; source < nextArc.length; source++) {
            path[0] = source;
            int depth = 0;
            while (excess[source].signum() > 0 && distance[source] != UNSEEN) {
                int node = path[depth];
                if (excess[node].signum() < 0) {
                    augment(path, depth, nextArc);
                    moved = true;
                    depth = 0;
                } else if (distance[node] == 0 || nextArc[node] == order.start(node + 1)) {
                    // This is a sink that is full, or a node with no arc left to try, so the search backs out for good.
                    distance[node] = UNSEEN;
                    depth = Math.max(0, depth - 1);
                } else {
                    int arc = order.arcAt(nextArc[node]);
                    int other = order.otherEnd(arc, node);
                    if (distance[other] == distance[node] - 1 && isOpen(arc, node)) {
                        path[++depth] = other;
                    } else {
                        nextArc[node]++;
                    }
                }
            }
        }
        return moved;
    }

    /** Sends along the path as much as its source has, its sink takes, and its backward arcs can give back. */
    private void augment(int[] path, int depth, int[] nextArc) {
        BigInteger amount = excess[path[0]].min(excess[path[depth]].negate());
        for (int i = 0; i < depth; i++) {
            int arc = order.arcAt(nextArc[path[i]]);
            amount = order.tail(arc) == path[i] ? amount : amount.min(flows[arc]);
        }
        for (int i = 0; i < depth; i++) {
            int arc = order.arcAt(nextArc[path[i]]);
            flows[arc] = order.tail(arc) == path[i] ? flows[arc].add(amount) : flows[arc].subtract(amount);
        }
        excess[path[0]] = excess[path[0]].subtract(amount);
        excess[path[depth]] = excess[path[depth]].add(amount);
    }

    /** Says whether weight can leave this node by the arc: along it, or back against its flow. */
    private boolean isOpen(int arc, int node) {
        return order.tail(arc) == node || flows[arc].signum() > 0;
    }

    /**
     * Returns the least number of open arcs from the seeds to each node if {@code outward}, and otherwise from each
     * node to the seeds. A node without such a path gets {@link #UNSEEN}.
     */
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
