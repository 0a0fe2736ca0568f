package org.anonvote.solver.internal.monotone;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.anonvote.model.internal.program.PairRows;

/**
 * The monotonicity rows as a directed graph, whose nodes are tallies or clusters of them. An arc leads from its tail to
 * its head, at which reform must be at least as likely. A head always has a lower number than its tail, so there is no
 * cycle.
 */
final class Order {
    private final int[] tails;
    private final int[] heads;

    /**
     * The arcs that leave or enter node i are in {@link #incident}, from {@code starts[i]} to before {@code starts[i +
     * 1]}.
     */
    private final int[] starts;

    private final int[] incident;

    /**
     * Builds the graph.
     *
     * @param arcs shows each arc to the visitor that it is given, in the order of rising tails
     */
    Order(int nodes, Consumer<PairRows.PairVisitor> arcs) {
        IntStream.Builder from = IntStream.builder();
        IntStream.Builder to = IntStream.builder();
        arcs.accept((tail, head) -> {
            from.add(tail);
            to.add(head);
        });
        tails = from.build().toArray();
        heads = to.build().toArray();
        // This is a counting sort. Each node's entry first becomes the end of its range, and moves to the start as the
        // range is filled from the back.
        starts = new int[nodes + 1];
        for (int arc = 0; arc < tails.length; arc++) {
            starts[tails[arc]]++;
            starts[heads[arc]]++;
        }
        for (int node = 1; node <= nodes; node++) {
            starts[node] += starts[node - 1];
        }
        incident = new int[2 * tails.length];
        for (int arc = tails.length - 1; arc >= 0; arc--) {
            incident[--starts[tails[arc]]] = arc;
            incident[--starts[heads[arc]]] = arc;
        }
    }

    int nodes() {
        return starts.length - 1;
    }

    int arcs() {
        return tails.length;
    }

    int tail(int arc) {
        return tails[arc];
    }

    int head(int arc) {
        return heads[arc];
    }

    /** Returns the position of a node's first arc, for {@link #arcAt}. Its arcs end where the next node's start. */
    int start(int node) {
        return starts[node];
    }

    int arcAt(int position) {
        return incident[position];
    }

    int otherEnd(int arc, int node) {
        return tails[arc] + heads[arc] - node;
    }

    /**
     * Returns the order among clusters of nodes, without the arcs that follow from others (its transitive reduction).
     *
     * @param clusterOf each node's cluster; no arc may lead to a cluster with a higher number
     * @param clusters how many clusters there are
     */
    Order contracted(int[] clusterOf, int clusters) {
        BitSet[] next = new BitSet[clusters];
        Arrays.setAll(next, cluster -> new BitSet());
        for (int arc = 0; arc < arcs(); arc++) {
            if (clusterOf[tails[arc]] != clusterOf[heads[arc]]) {
                next[clusterOf[tails[arc]]].set(clusterOf[heads[arc]]);
            }
        }
        // Once a cluster is done, its entry of next holds all that it reaches. Its heads are taken from the highest
        // down, so an arc is dropped exactly if an earlier head already reaches its head.
        return new Order(clusters, visitor -> {
            for (int cluster = 0; cluster < clusters; cluster++) {
                BitSet reached = new BitSet();
                for (int head = next[cluster].length() - 1; head >= 0; head = next[cluster].previousSetBit(head - 1)) {
                    if (!reached.get(head)) {
                        visitor.visit(cluster, head);
                        reached.set(head);
                        reached.or(next[head]);
                    }
                }
                next[cluster] = reached;
            }
        });
    }
}
