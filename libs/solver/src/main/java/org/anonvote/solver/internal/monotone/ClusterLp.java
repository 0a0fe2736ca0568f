package org.anonvote.solver.internal.monotone;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Multipliers;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.engine.SmallLp;
import org.anonvote.solver.internal.lp.WelfareLp;

/**
 * SCIP's solution of the monotone LP in which the tallies of each cluster share one variable.
 *
 * <p>The variable x_k is the probability with which cluster k reverses the best majority rule. Let d_k be the cluster's
 * summed column, negated if that rule reforms there, and let f_k be the probability of reform, which is then {@code 1 -
 * x_k}, and otherwise x_k. With c for the objective, A_r for row r, and s_r for that row's slack under the majority
 * rule, the LP is
 *
 * <pre>{@code
 * maximize    sum_k x_k c.d_k
 * subject to  sum_k x_k A_r.d_k  =  s_r     for each row r (<= s_r for an inequality)
 *             f_tail - f_head  <=  0        for each arc between clusters
 *             0 <= x_k <= 1
 * }</pre>
 *
 * <p>Very heavy columns are scaled down, and very light entries are left out, so the solution is only a guide.
 *
 * @param duals those of the rows r, counted from the centre; the arcs' duals are not needed
 * @param levels monotone rules of which the solution is a mixture, but for rounding
 */
record ClusterLp(Multipliers duals, List<Upset> levels) {
    /** A cluster's mass is capped at 2 to this power, so that the others are not lost in rounding beside it. */
    private static final int HEADROOM = 20;

    /** Entries below 2 to minus this power are left out, as they only make SCIP fail. */
    private static final int DEPTH = 26;

    /** Two probabilities of reform that are this close count as one. */
    private static final double SAME_LEVEL = 1e-7;

    /**
     * Has SCIP solve the LP. The result is empty if SCIP fails.
     *
     * @param scale the exponent of the probability that counts as 1 in the LP
     */
    static Optional<ClusterLp> solve(WelfareLp lp, Clusters clusters, int scale, LpEngine engine) {
        int exponent = new LinearForm(lp.environment(), lp.objective()).exponent();
        return engine.attempt(build(lp, clusters, scale, exponent))
                .map(answer -> new ClusterLp(lp.exactly(answer.duals(), exponent), levels(clusters, answer.primal())));
    }

    /** Builds the LP of the class comment, with the objective divided by {@code 2^exponent}. */
    private static SmallLp build(WelfareLp lp, Clusters clusters, int scale, int exponent) {
        Order order = clusters.order();
        int height = lp.rows() + order.arcs();
        double[] gains = new double[clusters.size()];
        double[][] columns = new double[clusters.size()][height];
        BigInteger[] objective = lp.objective();
        double log2Outcomes = Binary.log2(lp.environment().outcomes());
        for (int cluster = 0; cluster < gains.length; cluster++) {
            BigInteger[] sum = clusters.sum(cluster);
            // A cluster's mass is the largest entry of its summed column, taken as a probability.
            double log2Mass = Double.NEGATIVE_INFINITY;
            for (int slot = 0; slot < sum.length; slot++) {
                int type = slot % lp.environment().types();
                log2Mass = Math.max(
                        log2Mass,
                        Binary.log2(sum[slot]) + Binary.log2(lp.environment().total(type)) - log2Outcomes);
            }
            double log2Unit = Math.max(scale, log2Mass - HEADROOM);
            gains[cluster] = direction(clusters, cluster)
                    * scaled(Vectors.dot(objective, sum), log2Outcomes + exponent + log2Unit);
            BigInteger[] entries = lp.inRows(sum);
            for (int r = 0; r < entries.length; r++) {
                columns[cluster][r] = direction(clusters, cluster) * scaled(entries[r], lp.log2Unit(r) + log2Unit);
            }
        }
        double[] sides = new double[height];
        boolean[] inequality = new boolean[height];
        Arrays.fill(inequality, true);
        for (int r = 0; r < lp.rows(); r++) {
            sides[r] = Math.min(scaled(lp.majoritySlack(r), lp.log2Unit(r) + scale), Binary.powerOfTwo(HEADROOM));
            inequality[r] = lp.isInequality(r);
        }
        // In terms of x, an arc's side is the majority rule's decision at the head less that at the tail.
        for (int arc = 0, r = lp.rows(); r < height; arc++, r++) {
            columns[order.tail(arc)][r] = direction(clusters, order.tail(arc));
            columns[order.head(arc)][r] = -direction(clusters, order.head(arc));
            sides[r] = direction(clusters, order.tail(arc)) == direction(clusters, order.head(arc)) ? 0 : 1;
        }
        double[] upper = new double[gains.length];
        Arrays.fill(upper, 1);
        return new SmallLp(gains, upper, columns, sides, inequality);
    }

    /**
     * Splits SCIP's solution into its level sets: for each positive probability of reform that occurs in it, the rule
     * that reforms at the clusters with at least that probability.
     */
    private static List<Upset> levels(Clusters clusters, double[] departures) {
        double[] chances = new double[departures.length];
        Arrays.setAll(
                chances, cluster -> clusters.majority().get(cluster) ? 1 - departures[cluster] : departures[cluster]);
        Order order = clusters.order();
        // SCIP meets the arcs' rows only within its tolerance, and a level set must be closed exactly. Every arc leads
        // to a lower number, so one pass from the last tail down raises each head as far as is needed.
        for (int arc = order.arcs() - 1; arc >= 0; arc--) {
            chances[order.head(arc)] = Math.max(chances[order.head(arc)], chances[order.tail(arc)]);
        }
        List<Upset> levels = new ArrayList<>();
        double last = 0;
        for (double level :
                Arrays.stream(chances).filter(Double::isFinite).sorted().toArray()) {
            if (level > last + SAME_LEVEL) {
                BitSet reforms = new BitSet();
                IntStream.range(0, chances.length)
                        .filter(cluster -> !(chances[cluster] < level))
                        .forEach(reforms::set);
                levels.add(clusters.rule(reforms));
                last = level;
            }
        }
        return levels;
    }

    /** Returns how a departure changes the probability of reform at this cluster: -1 or 1. */
    private static int direction(Clusters clusters, int cluster) {
        return clusters.majority().get(cluster) ? -1 : 1;
    }

    /** Returns {@code x / 2^log2Unit}, or 0 if that is below about {@code 2^-DEPTH}. */
    private static double scaled(BigInteger x, double log2Unit) {
        double power = x.bitLength() - log2Unit;
        return x.signum() == 0 || power < -DEPTH ? 0 : Binary.mantissa(x) * Math.pow(2, power);
    }
}
