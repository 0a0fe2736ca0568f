package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.anonvote.model.internal.Vectors;

/**
 * The total weights that the coalitions of some types can have, as a graph with a layer for each type. A node is a sum
 * of weights so far, and an edge adds some number of the next type's agents. Coalitions of equal weight share a node,
 * which is what keeps the graph small.
 *
 * <p>The graph does not depend on the masses. A {@link #forward} pass finds the mass that reaches each node, and a
 * {@link #backward} pass the mass with which each node goes on to win. Together they give every type's result at once.
 */
final class PartialSums {
    private final List<Bloc> blocs;

    /**
     * The edges of each bloc. The entry at {@code node * (count + 1) + k} is the node of the next layer that is reached
     * when k of the bloc's agents join.
     */
    private final List<int[]> edges = new ArrayList<>();

    /** The number of nodes in the layer after each bloc. */
    private final List<Integer> widths = new ArrayList<>();

    private final List<BigInteger> sums;

    /**
     * All the agents of one type.
     *
     * @param weight one agent's weights in all majorities, packed so that adding the numbers adds each of them
     */
    record Bloc(int type, int count, BigInteger weight) {}

    PartialSums(List<Bloc> blocs) {
        this.blocs = blocs;
        List<BigInteger> layer = List.of(BigInteger.ZERO);
        for (Bloc bloc : blocs) {
            List<BigInteger> next = new ArrayList<>();
            Map<BigInteger, Integer> nodes = new HashMap<>();
            int[] targets = new int[layer.size() * (bloc.count() + 1)];
            int edge = 0;
            for (BigInteger start : layer) {
                BigInteger sum = start;
                for (int k = 0; k <= bloc.count(); k++, sum = sum.add(bloc.weight())) {
                    Integer known = nodes.putIfAbsent(sum, next.size());
                    targets[edge++] = known == null ? next.size() : known;
                    if (known == null) {
                        next.add(sum);
                    }
                }
            }
            edges.add(targets);
            widths.add(next.size());
            layer = next;
        }
        sums = layer;
    }

    /** Returns the packed sums of the last layer, which are all that a coalition of these types can have. */
    List<BigInteger> sums() {
        return sums;
    }

    /**
     * Returns the mass of the coalitions that reach each node, as {@code [layer][node]}. Layer 0 has only the empty
     * sum.
     */
    BigInteger[][] forward(IntFunction<Odds> odds) {
        BigInteger[][] masses = new BigInteger[blocs.size() + 1][];
        masses[0] = new BigInteger[] {BigInteger.ONE};
        for (int layer = 0; layer < blocs.size(); layer++) {
            Bloc bloc = blocs.get(layer);
            BigInteger[] joining = odds.apply(bloc.type()).binomial(bloc.count());
            BigInteger[] next = Vectors.zeros(widths.get(layer));
            int[] targets = edges.get(layer);
            for (int edge = 0; edge < targets.length; edge++) {
                BigInteger mass = Odds.times(masses[layer][edge / joining.length], joining[edge % joining.length]);
                next[targets[edge]] = next[targets[edge]].add(mass);
            }
            masses[layer + 1] = next;
        }
        return masses;
    }

    /**
     * Finds, for one agent of each of these types, the mass of the others' coalitions that win with it and without it.
     *
     * @param masses the result of {@link #forward} for the same odds
     * @param winning for each of the {@link #sums}, the mass of the coalitions of all other types that make it win
     * @param wins receives the results, indexed by type
     */
    void backward(IntFunction<Odds> odds, BigInteger[][] masses, BigInteger[] winning, Odds[] wins) {
        // For each node of the layer after the current bloc, this is the mass of the later agents' coalitions that make
        // it win.
        BigInteger[] later = winning;
        for (int layer = blocs.size() - 1; layer >= 0; layer--) {
            Bloc bloc = blocs.get(layer);
            Odds own = odds.apply(bloc.type());
            // One agent of the bloc is singled out. If k of its peers join, edge k + 1 is taken with it and edge k
            // without it.
            BigInteger[] peers = own.binomial(bloc.count() - 1);
            int[] targets = edges.get(layer);
            BigInteger[] here = new BigInteger[masses[layer].length];
            BigInteger allWith = BigInteger.ZERO;
            BigInteger allWithout = BigInteger.ZERO;
            for (int node = 0; node < here.length; node++) {
                BigInteger with = BigInteger.ZERO;
                BigInteger without = BigInteger.ZERO;
                for (int k = 0, edge = node * (bloc.count() + 1); k < peers.length; k++, edge++) {
                    with = with.add(Odds.times(peers[k], later[targets[edge + 1]]));
                    without = without.add(Odds.times(peers[k], later[targets[edge]]));
                }
                allWith = allWith.add(Odds.times(masses[layer][node], with));
                allWithout = allWithout.add(Odds.times(masses[layer][node], without));
                here[node] = Odds.times(own.in(), with).add(Odds.times(own.out(), without));
            }
            wins[bloc.type()] = new Odds(allWith, allWithout);
            later = here;
        }
    }
}
