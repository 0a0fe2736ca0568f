package org.anonvote.solver.internal.monotone;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.PairRows;

/**
 * A partition of the tallies into clusters, each with its summed column. A rule over clusters makes one decision for
 * all tallies of a cluster. A tally that a restriction has fixed is in no cluster.
 *
 * <p>Clusters are only ever split along monotone rules, so the arcs between tallies give arcs between clusters that
 * form no cycle. The best majority rule makes the same decision throughout each cluster.
 */
final class Clusters {
    /** The cluster of a fixed tally. */
    private static final int NONE = -1;

    /** Scoring this many clusters is worth a thread. */
    private static final int GRAIN = 512;

    private final Coefficients coefficients;
    private final int[] clusterOf;
    private final BigInteger[][] sums;
    private final Order order;
    private final BitSet majority = new BitSet();

    private Clusters(Coefficients coefficients, int[] clusterOf, BigInteger[][] sums, Order order) {
        this.coefficients = coefficients;
        this.clusterOf = clusterOf;
        this.sums = sums;
        this.order = order;
        for (int m = 0; m < clusterOf.length; m++) {
            if (clusterOf[m] != NONE && coefficients.majorityReforms(m)) {
                majority.set(clusterOf[m]);
            }
        }
    }

    /**
     * Returns the finest partition, in which each tally is the cluster with its own index. The index of a fixed tally
     * stays in use, for an empty cluster with a column of zeros and no arc.
     */
    static Clusters single(Coefficients coefficients, PairRows pairs) {
        int size = coefficients.space().size();
        int[] clusterOf = new int[size];
        Arrays.setAll(clusterOf, m -> coefficients.isFixed(m) ? NONE : m);
        BigInteger[] nothing = Vectors.zeros(coefficients.environment().slots());
        BigInteger[][] columns = coefficients.exact().all();
        Arrays.setAll(columns, m -> clusterOf[m] == NONE ? nothing : columns[m]);
        // The tallies that are fixed to reform have no arc to a free tally, and those that are fixed to the status quo
        // have none from one. So an arc with a fixed end holds for every rule, and is left out.
        Order order = new Order(
                size,
                visitor -> pairs.forEachStep(coefficients.space(), (from, to) -> {
                    if (clusterOf[from] != NONE && clusterOf[to] != NONE) {
                        visitor.visit(from, to);
                    }
                }));
        return new Clusters(coefficients, clusterOf, columns, order);
    }

    /**
     * Returns the partition that joins the tallies of equal rank, with its clusters numbered by rising rank. It may be
     * called only on the partition into single tallies.
     *
     * @param rank gives each tally that is not fixed a number from 0 up; no arc may lead to a higher one
     */
    Clusters joined(IntUnaryOperator rank) {
        int[] joined = new int[clusterOf.length];
        Arrays.setAll(joined, m -> clusterOf[m] == NONE ? NONE : rank.applyAsInt(m));
        // Ranks may have gaps. Counting the ranks in use up to each one numbers the clusters without any.
        int[] ranksUpTo = new int[Arrays.stream(joined).max().orElseThrow() + 1];
        Arrays.stream(joined).filter(used -> used != NONE).forEach(used -> ranksUpTo[used] = 1);
        Arrays.parallelPrefix(ranksUpTo, Integer::sum);
        Arrays.setAll(joined, m -> joined[m] == NONE ? NONE : ranksUpTo[joined[m]] - 1);
        int count = ranksUpTo.length == 0 ? 0 : ranksUpTo[ranksUpTo.length - 1];
        BigInteger[][] totals = new BigInteger[count][];
        Arrays.setAll(totals, cluster -> Vectors.zeros(sums[0].length));
        for (int m = 0; m < joined.length; m++) {
            if (joined[m] != NONE) {
                Vectors.accumulate(totals[joined[m]], sums[m], true);
            }
        }
        return new Clusters(coefficients, joined, totals, order.contracted(joined, totals.length));
    }

    int size() {
        return sums.length;
    }

    Order order() {
        return order;
    }

    int clusterOf(int tally) {
        return clusterOf[tally];
    }

    /** Returns the exact sum of the columns of the cluster's tallies, by slot. */
    BigInteger[] sum(int cluster) {
        return sums[cluster];
    }

    /** Returns the clusters at which the best majority rule reforms. */
    BitSet majority() {
        return majority;
    }

    /**
     * Returns the rule that reforms at exactly these clusters, which no arc may leave. At a fixed tally it follows the
     * best majority rule.
     */
    Upset rule(BitSet reforms) {
        BitSet changed = (BitSet) reforms.clone();
        changed.xor(majority);
        BigInteger[] change = Vectors.zeros(coefficients.environment().slots());
        changed.stream().forEach(cluster -> Vectors.accumulate(change, sums[cluster], reforms.get(cluster)));
        // The rule outlives this partition. Its lambda captures locals in place of this, so that the sums can be freed.
        int[] clusters = clusterOf;
        Coefficients matrix = coefficients;
        return new Upset(m -> clusters[m] == NONE ? matrix.majorityReforms(m) : reforms.get(clusters[m]), change);
    }

    /** Returns each cluster's total score, given the score's factors by slot. */
    BigInteger[] scores(BigInteger[] form) {
        BigInteger[] scores = new BigInteger[size()];
        Chunks.forEach(0, size(), GRAIN, coefficients.deadline(), (from, to) -> {
            for (int cluster = from; cluster < to; cluster++) {
                scores[cluster] = Vectors.dot(form, sums[cluster]);
            }
        });
        return scores;
    }

    /**
     * Returns the monotone rule over these clusters with the highest total score, given the score's factors by slot. Of
     * several, it is the one that differs from the best majority rule only where it must.
     */
    Upset best(BigInteger[] form) {
        return rule(new MaxFlow(order, scores(form), coefficients.deadline()).closure(majority));
    }
}
