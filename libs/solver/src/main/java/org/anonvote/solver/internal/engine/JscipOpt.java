package org.anonvote.solver.internal.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The engine that calls the user's own SCIP, through its Java interface JSCIPOpt. That interface gives no duals and no
 * basis. So the dual LP is solved as a second problem, and candidates for the basis are read from the two solutions.
 */
public final class JscipOpt implements LpEngine {
    /** A reduced cost smaller than this is taken for 0. */
    private static final double NEAR_ZERO = 1e-7;

    /** The engines by their folders. They are kept because a process can load a native library only once. */
    private static final Map<Path, JscipOpt> LOADED = new HashMap<>();

    private final JscipClasses scip;

    private JscipOpt(JscipClasses scip) {
        this.scip = scip;
    }

    /** Returns the engine for the folder that holds {@code scip.jar} and the {@code jscip} library. */
    public static synchronized LpEngine load(Path home) throws IOException, ReflectiveOperationException {
        if (!Files.isDirectory(home)) {
            throw new IOException(home + " is not a folder");
        }
        JscipOpt engine = LOADED.get(home.toRealPath());
        if (engine == null) {
            engine = new JscipOpt(JscipClasses.load(home.toRealPath()));
            LOADED.put(home.toRealPath(), engine);
        }
        return engine;
    }

    @Override
    public String name() {
        return "jscipopt";
    }

    @Override
    public Optional<Optimum> solve(SmallLp lp) {
        return primal(lp).flatMap(primal -> duals(lp).map(duals -> answer(lp, primal, duals)));
    }

    /** Solves the LP itself, by minimizing the negated objective. */
    private Optional<double[]> primal(SmallLp lp) {
        try (JscipClasses.Instance problem = scip.problem()) {
            int[] all = new int[lp.width()];
            Arrays.setAll(all, j -> problem.addVariable(0, lp.upper()[j], -lp.objective()[j]));
            for (int r = 0; r < lp.height(); r++) {
                int row = r;
                double[] entries = Arrays.stream(lp.columns())
                        .mapToDouble(column -> column[row])
                        .toArray();
                problem.addRow(
                        all, entries, lp.inequality()[r] ? -JscipClasses.INFINITY : lp.sides()[r], lp.sides()[r]);
            }
            return problem.minimize(lp.width());
        }
    }

    /**
     * Solves the dual LP for y: minimize {@code sides.y + upper.w} subject to {@code column_j.y + w_j >= objective_j}
     * for each column j, with {@code w >= 0}, and {@code y_r >= 0} for an inequality.
     */
    private Optional<double[]> duals(SmallLp lp) {
        try (JscipClasses.Instance problem = scip.problem()) {
            int[] variables = new int[lp.height() + 1];
            for (int r = 0; r < lp.height(); r++) {
                variables[r] = problem.addVariable(
                        lp.inequality()[r] ? 0 : -JscipClasses.INFINITY, JscipClasses.INFINITY, lp.sides()[r]);
            }
            for (int j = 0; j < lp.width(); j++) {
                variables[lp.height()] = problem.addVariable(0, JscipClasses.INFINITY, lp.upper()[j]);
                double[] entries = Arrays.copyOf(lp.columns()[j], variables.length);
                entries[lp.height()] = 1;
                problem.addRow(variables, entries, lp.objective()[j], JscipClasses.INFINITY);
            }
            return problem.minimize(lp.height());
        }
    }

    /**
     * Guesses the basis from the two solutions. A basic column has a reduced cost of 0, so those are the candidates.
     * The ones strictly between their bounds must be basic, and come first. A row counts as tight if its dual is not 0.
     */
    private static Optimum answer(SmallLp lp, double[] primal, double[] duals) {
        double[] reducedCosts = lp.objective().clone();
        boolean[] tight = new boolean[lp.height()];
        for (int r = 0; r < lp.height(); r++) {
            tight[r] = duals[r] != 0;
            for (int j = 0; j < lp.width(); j++) {
                reducedCosts[j] -= duals[r] * lp.columns()[j][r];
            }
        }
        int[] candidates = IntStream.range(0, lp.width())
                .filter(j -> Math.abs(reducedCosts[j]) < NEAR_ZERO)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                j -> Math.min(primal[j], lp.upper()[j] - primal[j]) < TOLERANCE)
                        .thenComparingDouble(j -> Math.abs(reducedCosts[j])))
                .limit(2L * lp.height())
                .mapToInt(Integer::intValue)
                .toArray();
        return new Optimum(primal, duals, candidates, tight);
    }
}
