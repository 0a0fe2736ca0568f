package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.anonvote.model.internal.Vectors;

/**
 * The weights that the coalitions of some types can have, as a graph with a layer for each type. A node is a sum of
 * weights so far, and an edge adds some of the next type's agents. Coalitions of equal weight share a node.
 */
final class PartialSums {
    private final List<Bloc> blocs;

    /** For each layer, the node that {@code k} more agents lead to, at {@code node * (count + 1) + k}. */
    private final List<int[]> edges = new ArrayList<>();

    private final List<Integer> widths = new ArrayList<>();
    private final List<BigInteger> sums;

    /** @param weight one agent's weights in all majorities, packed so that adding the numbers adds each of them */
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

    /** The nodes of the last layer. */
    List<BigInteger> sums() {
        return sums;
    }

    /** The mass of the coalitions that reach each node, from the empty sum's layer to the last. */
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
     * Sets, for each of these types, the mass of the others' coalitions that win with one of its agents and without.
     *
     * @param masses from {@link #forward}
     * @param winning for each of the {@link #sums}, the mass of the coalitions of all other types that make it win
     */
    void backward(IntFunction<Odds> odds, BigInteger[][] masses, BigInteger[] winning, Odds[] wins) {
        BigInteger[] later = winning;
        for (int layer = blocs.size() - 1; layer >= 0; layer--) {
            Bloc bloc = blocs.get(layer);
            Odds own = odds.apply(bloc.type());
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
