package org.anonvote.solver.internal.engine;

/**
 * Maximize {@code objective * x} over {@code 0 <= x <= upper}, with each row of {@code columns * x} equal to its
 * side or, where {@code inequality}, at most that. Sides are never negative, so x = 0 is feasible.
 */
public record SmallLp(double[] objective, double[] upper, double[][] columns, double[] sides, boolean[] inequality) {
    private static final double LARGEST_SCALED = 4;

    /** Whether no entry is much above 1. */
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

    public int width() {
        return objective.length;
    }

    public int height() {
        return sides.length;
    }
}
