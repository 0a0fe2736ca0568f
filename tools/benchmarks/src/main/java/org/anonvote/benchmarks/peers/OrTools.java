package org.anonvote.benchmarks.peers;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.model.Environment;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.Constraint;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.apache.commons.numbers.fraction.BigFraction;

/** The floating-point solvers in OR-Tools, at its defaults. */
public enum OrTools {
    SCIP,
    HIGHS_LP;

    static {
        Loader.loadNativeLibraries();
    }

    /** Solves in a fresh instance. Neither the coefficients nor their passing to the instance are timed. */
    public PeerAnswer solve(Environment environment) {
        Coefficients lp = Levels.wholeLp(environment);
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

    private static void load(Coefficients lp, MPSolver solver) {
        IntegerEnvironment environment = lp.environment();
        List<Constraint> rows = lp.program().rows();
        List<MPConstraint> made = new ArrayList<>();
        for (Constraint row : rows) {
            double side = BigFraction.of(row.side(), lp.program().layout().denominator(row.slots()[0]))
                    .doubleValue();
            made.add(solver.makeConstraint(row.inequality() ? -MPSolver.infinity() : side, side));
        }
        MPObjective objective = solver.objective();
        objective.setMaximization();
        LinearForm gain = new LinearForm(environment, environment.objective());
        double scale =
                Math.scalb(1.0, gain.exponent()) / environment.stakeUnit().doubleValue();
        RoundedColumns.Reader reader = lp.rounded().reader();
        for (int m = 0; m < lp.space().size(); m++) {
            double mass = Math.scalb(1.0, reader.moveTo(m));
            double[] entries = reader.entries();
            MPVariable reform = solver.makeNumVar(0, 1, "");
            objective.setCoefficient(reform, mass * scale * gain.estimate(entries));
            for (int r = 0; r < rows.size(); r++) {
                Constraint row = rows.get(r);
                double entry = 0;
                for (int i = 0; i < row.factors().length; i++) {
                    double ratio = lp.program()
                            .layout()
                            .denominatorRatio(row.slots()[i], row.slots()[0])
                            .doubleValue();
                    entry += row.factors()[i].doubleValue() * ratio * entries[row.slots()[i]];
                }
                made.get(r).setCoefficient(reform, mass * entry);
            }
        }
    }
}
