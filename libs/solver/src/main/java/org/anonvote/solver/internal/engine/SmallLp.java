package org.anonvote.solver.internal.engine;

/**
 * Maximize {@code objective * x} over {@code 0 <= x <= upper}, with each row of {@code columns * x} equal to its
 * side or, where {@code inequality}, at most that. Sides are never negative, so x = 0 is feasible.
 */
public record SmallLp(double[] objective, double[] upper, double[][] columns, double[] sides, boolean[] inequality) {
    public int width() {
        return objective.length;
    }

    public int height() {
        return sides.length;
    }
}
