package org.anonvote.solver.internal.engine;

import java.util.Arrays;
import java.util.Optional;

/** Solves a small LP in floating point. Its answer is a starting point, and is never trusted. */
public interface LpEngine {
    /** The tolerance that engines are given, for primal and dual feasibility. */
    double TOLERANCE = 1e-9;
    /** A solve that takes more simplex iterations than this is going round in circles. */
    int MOST_ITERATIONS = 50_000;

    /**
     * @param duals one for each row; at least 0 for an inequality
     * @param basicColumns the columns of an optimal basis, or else candidates for it, the best first
     * @param tightRows the rows whose slack is not in that basis
     */
    record Optimum(double[] primal, double[] duals, int[] basicColumns, boolean[] tightRows) {}

    String name();

    /**
     * Empty on any status but optimal. The LP is feasible and bounded, so every other status is a failure.
     *
     * @throws IllegalStateException if a call into SCIP fails
     */
    Optional<Optimum> solve(SmallLp lp);

    /** Empty if SCIP fails in any way, absurd duals included. Exact steps then go on from what it gave before. */
    default Optional<Optimum> attempt(SmallLp lp) {
        try {
            return solve(lp).filter(answer -> Arrays.stream(answer.duals()).allMatch(dual -> Math.abs(dual) < 1e100));
        } catch (IllegalStateException failure) {
            System.getLogger(LpEngine.class.getName()).log(System.Logger.Level.DEBUG, "SCIP failed", failure);
            return Optional.empty();
        }
    }

    /** A solve that fails is repaired exactly, so an engine that always fails would go unseen without this. */
    default void requireWorking() {
        SmallLp half = new SmallLp(
                new double[] {1}, new double[] {1}, new double[][] {{2}}, new double[] {1}, new boolean[] {true});
        if (solve(half)
                .filter(answer -> Math.abs(answer.duals()[0] - 0.5) < 1e-6)
                .isEmpty()) {
            throw new IllegalStateException("it does not solve a test problem with one variable");
        }
    }
}
