package org.anonvote.solver.internal.engine;

import java.util.Arrays;
import java.util.Optional;

/**
 * Solves a {@link SmallLp} in floating point. Its answer is a starting point, and is never trusted: exact arithmetic
 * repairs and checks what follows from it. So an engine that errs costs time, and cannot make a result wrong.
 */
public interface LpEngine {
    /** The tolerance that engines are given, for primal and dual feasibility. */
    double TOLERANCE = 1e-9;

    /** A solve that takes more simplex iterations than this is taken to be cycling, and fails. */
    int MOST_ITERATIONS = 50_000;

    /**
     * An optimal solution, within the engine's tolerance.
     *
     * @param primal the value of each variable
     * @param duals one for each row; at least 0 for an inequality
     * @param basicColumns the columns of an optimal basis or, if the engine has none, candidates for it, the best first
     * @param tightRows for each row, whether its slack is outside that basis
     */
    record Optimum(double[] primal, double[] duals, int[] basicColumns, boolean[] tightRows) {}

    /** Returns the name under which a result reports this engine. */
    String name();

    /**
     * Returns an optimum, or nothing if SCIP ends with any other status. The LP is feasible and bounded, so every other
     * status is a numerical failure.
     *
     * @throws IllegalStateException if a call into SCIP fails
     */
    Optional<Optimum> solve(SmallLp lp);

    /**
     * Solves the LP, and returns nothing if SCIP fails in any way, which includes duals that are absurdly large or not
     * numbers. The solver calls this method, as it can always go on from what it had before.
     */
    default Optional<Optimum> attempt(SmallLp lp) {
        try {
            return solve(lp).filter(answer -> Arrays.stream(answer.duals()).allMatch(dual -> Math.abs(dual) < 1e100));
        } catch (IllegalStateException failure) {
            System.getLogger(LpEngine.class.getName()).log(System.Logger.Level.DEBUG, "SCIP failed", failure);
            return Optional.empty();
        }
    }

    /**
     * Solves "maximize x subject to {@code 2x <= 1}", and checks that the dual is 1/2. Exact steps make up for a failed
     * LP, so without this test an engine that always fails would only seem slow.
     *
     * @throws IllegalStateException if the engine gets it wrong
     */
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
