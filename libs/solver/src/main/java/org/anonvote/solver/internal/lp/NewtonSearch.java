package org.anonvote.solver.internal.lp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anonvote.model.Certificate;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;

/**
 * Looks for duals that prove the best majority rule optimal, in an LP with few tallies. A solve tries this first,
 * because it takes less time than setting SCIP up.
 *
 * <p>Under duals y, reversing the majority rule at tally m gains {@code gain(m) = g_m - a_m.y}, where g_m is what the
 * reversal adds to the objective and a_m what it adds to the rows, both for the tally's scaled column. The rule is
 * optimal if no gain is positive. Starting from the centre, y = 0, each step takes the tallies whose gain is above
 * {@code -2 MARGIN}, and solves the least-squares problem that brings their gains to {@code -MARGIN}. That is Newton's
 * method on the sum of the squared shortfalls.
 *
 * <p>The search proves nothing, as its duals are checked exactly afterwards. It may also miss duals that exist, and the
 * LP is then solved.
 */
public final class NewtonSearch {
    private static final int MOST_STEPS = 16;

    /** The loss that a step aims for at each tally. */
    private static final double MARGIN = 1e-5;

    /**
     * The search succeeds once every tally loses more than this, which is far above the rounding of a score for duals
     * up to {@link #LARGEST_DUAL}. It fails once no dual moves by more than this.
     */
    private static final double LEAST_MARGIN = 1e-7;

    /** The search fails once a dual is this large. */
    private static final double LARGEST_DUAL = 1e3;

    /**
     * This is added to the diagonal of the normal equations. It keeps a step short in directions that the step's
     * tallies do not determine.
     */
    private static final double DAMPING = 1e-12;

    /** Duals are cut to so many binary places, which keeps the certificate short. */
    private static final int PLACES = 32;

    /**
     * The equality rows, which alone get duals here. Such a dual may have either sign, and adds nothing to the bound,
     * as its row has no slack.
     */
    private final int[] rows;

    /** For each tally that can occur and is not fixed, the entries of a_m followed by g_m. */
    private final List<double[]> changes = new ArrayList<>();

    private NewtonSearch(WelfareLp lp, LinearForm objective) {
        rows = IntStream.range(0, lp.rows()).filter(r -> !lp.isInequality(r)).toArray();
        Coefficients coefficients = lp.coefficients();
        RoundedColumns.Reader reader = coefficients.rounded().reader();
        for (int m = 0; m < coefficients.space().size(); m++) {
            if (reader.moveTo(m) != RoundedColumns.EMPTY && !coefficients.isFixed(m)) {
                double[] entries = reader.entries();
                int direction = coefficients.majorityReforms(m) ? -1 : 1;
                double[] change = new double[rows.length + 1];
                for (int i = 0; i < rows.length; i++) {
                    change[i] = direction * lp.inRow(rows[i], entries, Round.NOISE);
                }
                change[rows.length] = direction * objective.estimate(entries);
                changes.add(change);
            }
        }
    }

    /**
     * Returns multipliers under which every reversal of the best majority rule seems to lose, if the search finds any.
     */
    public static Optional<Certificate> find(WelfareLp lp) {
        LinearForm objective = new LinearForm(lp.environment(), lp.objective());
        NewtonSearch separation = new NewtonSearch(lp, objective);
        return separation.duals().map(found -> {
            double[] duals = new double[lp.rows()];
            for (int i = 0; i < found.length; i++) {
                duals[separation.rows[i]] = found[i];
            }
            return lp.certificate(lp.exactly(duals, objective.exponent()));
        });
    }

    private Optional<double[]> duals() {
        double[] duals = new double[rows.length];
        for (int step = 0; step < MOST_STEPS; step++) {
            double[][] equations = new double[rows.length][rows.length + 1];
            double largestGain = Double.NEGATIVE_INFINITY;
            for (double[] change : changes) {
                double gain = change[rows.length];
                for (int i = 0; i < rows.length; i++) {
                    gain -= change[i] * duals[i];
                }
                largestGain = Math.max(largestGain, gain);
                if (gain > -2 * MARGIN) {
                    addSquare(equations, change, gain + MARGIN);
                }
            }
            if (largestGain < -LEAST_MARGIN) {
                return Optional.of(duals);
            }
            if (!advance(duals, equations)) {
                break;
            }
        }
        return Optional.empty();
    }

    /**
     * Adds the term {@code (shortfall - a_m.step)^2} of one tally to the normal equations for the step. Only their
     * upper triangle is filled, and the last column is the right-hand side.
     */
    private static void addSquare(double[][] equations, double[] change, double shortfall) {
        for (int i = 0; i < equations.length; i++) {
            for (int j = i; j < equations.length; j++) {
                equations[i][j] += change[i] * change[j];
            }
            equations[i][equations.length] += change[i] * shortfall;
        }
    }

    /**
     * Solves the normal equations by Gaussian elimination, and adds the step to the duals.
     *
     * @return whether to go on; false once the duals stand still or grow too large
     */
    private static boolean advance(double[] duals, double[][] equations) {
        int size = duals.length;
        for (int i = 0; i < size; i++) {
            equations[i][i] += DAMPING;
            for (int below = i + 1; below < size; below++) {
                double factor = equations[i][below] / equations[i][i];
                for (int j = below; j <= size; j++) {
                    equations[below][j] -= factor * equations[i][j];
                }
            }
        }
        double longestStep = 0;
        double largestDual = 0;
        for (int i = size - 1; i >= 0; i--) {
            double step = equations[i][size] / equations[i][i];
            for (int above = 0; above < i; above++) {
                equations[above][size] -= equations[above][i] * step;
            }
            duals[i] = Math.scalb(Math.rint(Math.scalb(duals[i] + step, PLACES)), -PLACES);
            longestStep = Math.max(longestStep, Math.abs(step));
            largestDual = Math.max(largestDual, Math.abs(duals[i]));
        }
        return longestStep > LEAST_MARGIN && largestDual < LARGEST_DUAL;
    }
}
