package org.anonvote.solver.internal.engine;

/**
 * A dense LP in floating point, in the one form that an {@link LpEngine} solves:
 *
 * <pre>{@code
 * maximize    sum_j objective[j] x_j
 * subject to  sum_j columns[j][r] x_j  =  sides[r]     for each row r (<= sides[r] if inequality[r])
 *             0 <= x_j <= upper[j]
 * }</pre>
 *
 * <p>An equality's side is 0 and an inequality's is never negative, so x = 0 is feasible.
 */
public record SmallLp(double[] objective, double[] upper, double[][] columns, double[] sides, boolean[] inequality) {
    private static final double LARGEST_SCALED = 4;

    /**
     * Says whether no entry of the matrix is much above 1, so that an engine can skip its own scaling.
     *
     * <p>This looks at the entries because it does not follow from the kind of LP. A row of payoffs adds up one term
     * for each value, so even a scaled column may pass the limit in it, and an LP over monotone clusters has large
     * entries only if some cluster is far heavier than its scale. The answer affects speed and which of several optimal
     * vertices SCIP finds, but never the welfare.
     */
    boolean isScaled() {
        for (double[] column : columns) {
            for (double entry : column) {
                if (Math.abs(entry) > LARGEST_SCALED) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the number of variables. */
    public int width() {
        return objective.length;
    }

    /** Returns the number of rows. */
    public int height() {
        return sides.length;
    }
}
