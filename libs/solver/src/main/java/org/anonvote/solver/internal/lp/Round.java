package org.anonvote.solver.internal.lp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.engine.SmallLp;

/**
 * SCIP's solution of the welfare LP in which the tallies of each group of a {@link Partition} share one variable.
 *
 * <p>Let d_g be the summed column of group g, negated if the best majority rule reforms there, and divided by its
 * largest entry u_g. With c for the objective, A_r for row r, and s_r for that row's slack under the majority rule, all
 * at the partition's scale, the LP is
 *
 * <pre>{@code
 * maximize    sum_g x_g c.d_g
 * subject to  sum_g x_g A_r.d_g  =  s_r     for each row r (<= s_r for an inequality)
 *             0 <= x_g <= u_g
 * }</pre>
 *
 * <p>So x = 0 is the majority rule, and {@code x_g = u_g} reverses it on the whole group. Both u_g and s_r are capped
 * as a tally's mass is.
 *
 * @param duals one for each row, counted from the centre
 * @param basicTallies the heaviest tally of each basic group
 * @param tightRows the rows whose slack is not basic
 * @param heaviestDeparture the exponent of the largest probability mass that one group reverses; {@link
 *     RoundedColumns#EMPTY} if the solution is the majority rule
 */
record Round(double[] duals, int[] basicTallies, boolean[] tightRows, int heaviestDeparture) {
    /**
     * A matrix entry that is this small against its largest term is taken for rounding, and set to 0. A whole slice,
     * for one, puts exactly 0 into the equalities, as a rule that sees only signs meets them.
     */
    static final double NOISE = 1e-13;

    /**
     * Returns the solution to start from: the best majority rule, with every slack basic and the duals at the centre.
     */
    static Round majorityRule(WelfareLp lp) {
        return new Round(new double[lp.rows()], new int[0], new boolean[lp.rows()], RoundedColumns.EMPTY);
    }

    /** Has SCIP solve the LP over the partition's present groups. The result is empty if SCIP fails. */
    static Optional<Round> solve(WelfareLp lp, LinearForm objective, Partition partition, LpEngine engine) {
        return engine.attempt(build(lp, objective, partition)).map(answer -> {
            int[] tallies = Arrays.stream(answer.basicColumns())
                    .map(g -> partition.groups().get(g).heaviest())
                    .toArray();
            double largest = Arrays.stream(answer.primal()).max().orElse(0);
            int exponent = largest > 100 * LpEngine.TOLERANCE
                    ? partition.scale() + Math.getExponent(largest)
                    : RoundedColumns.EMPTY;
            return new Round(answer.duals(), tallies, answer.tightRows(), exponent);
        });
    }

    /** Says whether the solution departs from the best majority rule anywhere. */
    boolean departs() {
        return heaviestDeparture != RoundedColumns.EMPTY;
    }

    /** Builds the LP of the class comment. */
    private static SmallLp build(WelfareLp lp, LinearForm objective, Partition partition) {
        List<Group> groups = partition.groups();

        double[] gains = new double[groups.size()];
        double[] upper = new double[groups.size()];
        double[][] columns = new double[groups.size()][lp.rows()];
        for (int g = 0; g < groups.size(); g++) {
            double[] sum = groups.get(g).sum();
            for (double entry : sum) {
                upper[g] = Math.max(upper[g], entry);
            }
            int direction = lp.coefficients().majorityReforms(groups.get(g).heaviest()) ? -1 : 1;
            double factor = direction / upper[g];
            gains[g] = factor * objective.estimate(sum);
            upper[g] = capped(upper[g]);
            for (int r = 0; r < lp.rows(); r++) {
                columns[g][r] = factor * lp.inRow(r, sum, NOISE);
            }
        }
        double[] sides = new double[lp.rows()];
        boolean[] inequality = new boolean[lp.rows()];
        for (int r = 0; r < lp.rows(); r++) {
            inequality[r] = lp.isInequality(r);
            double log2Slack = Binary.log2(lp.majoritySlack(r)) - lp.log2Unit(r) - partition.scale();
            sides[r] = capped(Math.pow(2, log2Slack));
        }
        return new SmallLp(gains, upper, columns, sides, inequality);
    }

    private static double capped(double bound) {
        return Math.min(bound, Binary.powerOfTwo(Partition.HEADROOM));
    }
}
