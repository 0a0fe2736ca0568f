package org.anonvote.benchmarks.peers;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import org.anonvote.model.Environment;
import org.anonvote.model.internal.tally.RoundedColumns;

/** The floating-point solvers in OR-Tools, at its defaults. */
public enum OrTools {
    SCIP,
    HIGHS_LP;

    static {
        Loader.loadNativeLibraries();
    }

    /** Solves in a fresh instance. Neither the coefficients nor their passing to the instance are timed. */
    public PeerAnswer solve(Environment environment) {
        CompactLp lp = new CompactLp(environment);
        long creating = System.nanoTime();
        MPSolver solver = MPSolver.createSolver(name());
        long instance = System.nanoTime() - creating;
        load(lp, solver);
        long solving = System.nanoTime();
        MPSolver.ResultStatus status = solver.solve();
        long solve = System.nanoTime() - solving;
        double welfare =
                status == MPSolver.ResultStatus.OPTIMAL ? solver.objective().value() : Double.NaN;
        long freeing = System.nanoTime();
        solver.delete();
        return new PeerAnswer(welfare, solve, instance + System.nanoTime() - freeing);
    }

    private static void load(CompactLp lp, MPSolver solver) {
        MPConstraint[] rows = new MPConstraint[lp.rows()];
        Arrays.setAll(rows, r -> solver.makeConstraint(0, lp.isInequality(r) ? MPSolver.infinity() : 0));
        MPObjective objective = solver.objective();
        objective.setMaximization();
        double[] gains = lp.objective();
        RoundedColumns.Reader reader = lp.coefficients().rounded().reader();
        for (int m = 0; m < lp.columns(); m++) {
            double mass = Math.scalb(1.0, reader.moveTo(m));
            double[] entries = reader.entries();
            MPVariable reform = solver.makeNumVar(0, 1, "");
            double gain = 0;
            for (int slot = 0; slot < entries.length; slot++) {
                gain += gains[slot] * entries[slot];
            }
            objective.setCoefficient(reform, mass * gain);
            for (int r = 0; r < rows.length; r++) {
                rows[r].setCoefficient(reform, mass * (entries[lp.upperSlot(r)] - entries[r]));
            }
        }
    }
}
