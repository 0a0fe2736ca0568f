package org.anonvote.solver.internal.monotone;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.anonvote.model.internal.program.PairRows;

/** Arcs from nodes to those that must reform whenever they do. Each arc leads to a lower number, so there is no cycle. */
final class Order {
    private final int[] tails;
    private final int[] heads;

    /** The arcs at node i, whether they leave or enter it, are {@code incident[starts[i]]} up to the next start. */
    private final int[] starts;

    private final int[] incident;

    /** @param arcs hands out the arcs by rising tail */
    Order(int nodes, Consumer<PairRows.PairVisitor> arcs) {
        IntStream.Builder from = IntStream.builder();
        IntStream.Builder to = IntStream.builder();
        arcs.accept((tail, head) -> {
            from.add(tail);
            to.add(head);
        });
        tails = from.build().toArray();
        heads = to.build().toArray();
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

    /** Where a node's arcs begin, and those of the node before it end. */
    int start(int node) {
        return starts[node];
    }

    int arcAt(int position) {
        return incident[position];
    }

    int otherEnd(int arc, int node) {
        return tails[arc] + heads[arc] - node;
    }

    /** The order among blocks of nodes, without the arcs that follow from others. */
    Order contracted(int[] blockOf, int blocks) {
        BitSet[] next = new BitSet[blocks];
        Arrays.setAll(next, block -> new BitSet());
        for (int arc = 0; arc < arcs(); arc++) {
            if (blockOf[tails[arc]] != blockOf[heads[arc]]) {
                next[blockOf[tails[arc]]].set(blockOf[heads[arc]]);
            }
        }
        return new Order(blocks, visitor -> {
            for (int block = 0; block < blocks; block++) {
                BitSet reached = new BitSet();
                for (int head = next[block].length() - 1; head >= 0; head = next[block].previousSetBit(head - 1)) {
                    if (!reached.get(head)) {
                        visitor.visit(block, head);
                        reached.set(head);
                        reached.or(next[head]);
                    }
                }
                next[block] = reached;
            }
        });
    }
}
