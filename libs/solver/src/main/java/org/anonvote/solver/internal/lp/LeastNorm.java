package org.anonvote.solver.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.Vectors;

/**
 * Finds the shortest vector y with {@code a_j.y >= b_j} for some cuts j, in floating point, by the active-set method of
 * Lawson and Hanson for least-distance problems.
 *
 * <p>The answer is {@code y = sum_j w_j a_j} over the <em>active</em> cuts, with weights {@code w > 0} that solve {@code
 * K w = b}, where K holds the dot products of those cuts' vectors. A step makes the most violated cut active, and drops
 * those whose weights would turn negative. Only K's Cholesky factor is kept, so a step costs the square of the number of
 * active cuts, and the length of y matters little. Dependent entries of y do no harm.
 */
final class LeastNorm {
    /** This share of a cut's squared length is added to K's diagonal, which keeps K positive definite. */
    private static final double RIDGE = 1e-12;

    /** The inequality {@code factors.y >= least}. */
    record Cut(double[] factors, double least) {}

    private final double[] point;
    private final List<Cut> active = new ArrayList<>();

    /** The rows of the lower triangular factor, one for each active cut. */
    private final List<double[]> cholesky = new ArrayList<>();

    private double[] weights = {};
    private int stepsLeft;

    LeastNorm(int length, int mostSteps) {
        point = new double[length];
        stepsLeft = mostSteps;
    }

    /** Returns y, which the caller must not change. */
    double[] point() {
        return point;
    }

    /**
     * Moves y until it misses none of these cuts by more than the tolerance. Cuts of earlier calls stay met if they are
     * still active.
     *
     * @return false if the cuts seem to contradict each other, or the steps are used up
     */
    boolean meet(List<Cut> cuts, double tolerance, Deadline deadline) {
        while (true) {
            StoppedException.throwIfPassed(deadline);
            Cut worst = null;
            double shortfall = tolerance;
            for (Cut cut : cuts) {
                double own = cut.least() - Vectors.dot(cut.factors(), point);
                if (own > shortfall) {
                    worst = cut;
                    shortfall = own;
                }
            }
            if (worst == null) {
                return true;
            }
            // An active cut is missed by its weight times the ridge, which is large only if no y meets them all.
            if (active.contains(worst) || stepsLeft-- <= 0) {
                return false;
            }
            activate(worst);
            reweigh();
        }
    }

    private void activate(Cut cut) {
        int size = active.size();
        double[] row = new double[size + 1];
        double squaredLength = Vectors.dot(cut.factors(), cut.factors());
        double ridge = RIDGE * Math.max(1, squaredLength);
        double rest = squaredLength + ridge;
        for (int i = 0; i < size; i++) {
            row[i] = forward(i, Vectors.dot(active.get(i).factors(), cut.factors()), row);
            rest -= row[i] * row[i];
        }
        row[size] = Math.sqrt(Math.max(rest, ridge));
        active.add(cut);
        cholesky.add(row);
        weights = Arrays.copyOf(weights, size + 1);
    }

    /** Moves the weights toward the solution of {@code K w = b}, and drops each cut whose weight reaches 0 on the way. */
    private void reweigh() {
        while (true) {
            double[] target = solve();
            int blocking = -1;
            double step = 1;
            for (int i = 0; i < target.length; i++) {
                if (target[i] < 0 && weights[i] / (weights[i] - target[i]) < step) {
                    step = weights[i] / (weights[i] - target[i]);
                    blocking = i;
                }
            }
            for (int i = 0; i < target.length; i++) {
                weights[i] = Math.max(0, weights[i] + step * (target[i] - weights[i]));
            }
            if (blocking < 0) {
                break;
            }
            drop(blocking);
        }
        Arrays.fill(point, 0);
        for (int i = 0; i < weights.length; i++) {
            double[] factors = active.get(i).factors();
            for (int r = 0; r < point.length; r++) {
                point[r] += weights[i] * factors[r];
            }
        }
    }

    private double[] solve() {
        double[] x = new double[active.size()];
        for (int i = 0; i < x.length; i++) {
            x[i] = forward(i, active.get(i).least(), x);
        }
        for (int i = x.length - 1; i >= 0; i--) {
            double[] row = cholesky.get(i);
            x[i] /= row[i];
            for (int j = 0; j < i; j++) {
                x[j] -= row[j] * x[i];
            }
        }
        return x;
    }

    /** Returns entry i of a forward substitution, given its right-hand side and the entries before it. */
    private double forward(int i, double side, double[] known) {
        double[] row = cholesky.get(i);
        double rest = side;
        for (int j = 0; j < i; j++) {
            rest -= row[j] * known[j];
        }
        return rest / row[i];
    }

    /** Takes a row out of the factor. Each later row is then one entry too long, which a Givens rotation clears. */
    private void drop(int position) {
        active.remove(position);
        cholesky.remove(position);
        System.arraycopy(weights, position + 1, weights, position, active.size() - position);
        weights = Arrays.copyOf(weights, active.size());
        for (int i = position; i < active.size(); i++) {
            double[] pivot = cholesky.get(i);
            double length = Math.hypot(pivot[i], pivot[i + 1]);
            double cos = pivot[i] / length;
            double sin = pivot[i + 1] / length;
            for (double[] row : cholesky.subList(i, active.size())) {
                double left = row[i];
                row[i] = cos * left + sin * row[i + 1];
                row[i + 1] = cos * row[i + 1] - sin * left;
            }
        }
    }
}
