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
 * Looks for duals under which each of a few tallies follows the best majority rule with a margin. Newton's method on the
 * sum of the squared shortfalls takes less than it does to set SCIP up. It proves nothing, and may miss duals that exist.
 */
public final class NewtonSearch {
    private static final int MOST_STEPS = 16;
    private static final double MARGIN = 1e-5;

    /** Far above the rounding of a score, for duals up to {@link #LARGEST}. */
    private static final double LEAST_MARGIN = 1e-7;

    private static final double LARGEST = 1e3;

    /** Keeps a step short along what the tallies in hand leave open. */
    private static final double DAMPING = 1e-12;

    /** Duals are cut to so many binary places, which keeps the certificate short. */
    private static final int PLACES = 32;

    /** An equality's dual may be anything, and costs the bound nothing. */
    private final int[] rows;

    /** For each tally, what reversing the best majority rule there puts into those rows, and last what it gains. */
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
            double worst = Double.NEGATIVE_INFINITY;
            for (double[] change : changes) {
                double gain = change[rows.length];
                for (int i = 0; i < rows.length; i++) {
                    gain -= change[i] * duals[i];
                }
                worst = Math.max(worst, gain);
                if (gain > -2 * MARGIN) {
                    addSquare(equations, change, gain + MARGIN);
                }
            }
            if (worst < -LEAST_MARGIN) {
                return Optional.of(duals);
            }
            if (!advance(duals, equations)) {
                break;
            }
        }
        return Optional.empty();
    }

    private static void addSquare(double[][] equations, double[] change, double shortfall) {
        for (int i = 0; i < equations.length; i++) {
            for (int j = i; j < equations.length; j++) {
                equations[i][j] += change[i] * change[j];
            }
            equations[i][equations.length] += change[i] * shortfall;
        }
    }

    /** Solves the normal equations, of which the upper half is given. False once the duals stand still or run off. */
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
        double longest = 0;
        double largest = 0;
        for (int i = size - 1; i >= 0; i--) {
            double step = equations[i][size] / equations[i][i];
            for (int above = 0; above < i; above++) {
                equations[above][size] -= equations[above][i] * step;
            }
            duals[i] = Math.scalb(Math.rint(Math.scalb(duals[i] + step, PLACES)), -PLACES);
            longest = Math.max(longest, Math.abs(step));
            largest = Math.max(largest, Math.abs(duals[i]));
        }
        return longest > LEAST_MARGIN && largest < LARGEST;
    }
}
