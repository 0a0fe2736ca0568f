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
 * SCIP's solution of the LP over one partition's groups.
 *
 * @param heaviestVariable the exponent of the largest mass that it reverses; {@link RoundedColumns#EMPTY} for none
 */
record Round(double[] duals, int[] basicTallies, boolean[] tightRows, int heaviestVariable) {
    /** A difference this small against its terms is rounding: an ordinal group's equalities are exactly 0. */
    static final double NOISE = 1e-13;

    /** The best majority rule, with every slack basic. */
    static Round none(WelfareLp lp) {
        return new Round(new double[lp.rows()], new int[0], new boolean[lp.rows()], RoundedColumns.EMPTY);
    }

    /** Empty if SCIP fails. */
    static Optional<Round> solve(WelfareLp lp, LinearForm objective, Partition partition, LpEngine engine) {
        return engine.attempt(restricted(lp, objective, partition)).map(answer -> {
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

    /** Whether SCIP left the best majority rule. */
    boolean gains() {
        return heaviestVariable != RoundedColumns.EMPTY;
    }

    /** Each group's column is scaled to a largest entry of 1, and its mass becomes the variable's bound. */
    private static SmallLp restricted(WelfareLp lp, LinearForm objective, Partition partition) {
        List<Group> groups = partition.groups();

        double[] gains = new double[groups.size()];
        double[] upper = new double[groups.size()];
        double[][] columns = new double[groups.size()][lp.rows()];
        for (int g = 0; g < groups.size(); g++) {
            double[] sum = groups.get(g).sum();
            for (double entry : sum) {
                upper[g] = Math.max(upper[g], entry);
            }
            double factor = (lp.coefficients().majorityReforms(groups.get(g).heaviest()) ? -1 : 1) / upper[g];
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
            sides[r] = capped(Math.pow(2, Binary.log2(lp.majoritySlack(r)) - lp.log2Unit(r) - partition.scale()));
        }
        return new SmallLp(gains, upper, columns, sides, inequality);
    }

    private static double capped(double bound) {
        return Math.min(bound, Binary.powerOfTwo(Partition.HEADROOM));
    }
}
