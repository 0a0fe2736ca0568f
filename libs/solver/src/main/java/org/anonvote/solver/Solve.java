package org.anonvote.solver;

import org.anonvote.model.Certificate;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.Solution;
import org.anonvote.model.Solved;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.proof.Baseline;
import org.anonvote.model.internal.proof.Proof;
import org.anonvote.model.internal.proof.Score;
import org.anonvote.model.internal.tally.Coefficients;
import org.anonvote.model.internal.welfare.Levels;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.exact.ExactFinish;
import org.anonvote.solver.internal.lp.Refinement;
import org.anonvote.solver.internal.lp.Vertex;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** One environment's way to a solution: build, solve with SCIP, finish exactly, certify. */
final class Solve {
    private final LpEngine engine;
    private final Deadline deadline;
    private final Stopwatch stopwatch = new Stopwatch();
    private final Baseline baseline;
    private @Nullable Refinement refinement;
    private @Nullable ExactFinish finish;

    Solve(Environment given, LpEngine engine, Deadline deadline) {
        this.engine = engine;
        this.deadline = deadline;
        baseline = new Baseline(Levels.of(given));
    }

    Solved run() {
        Solution solution;
        try {
            solution = optimal();
        } catch (StoppedException stopped) {
            solution = bounded();
        }
        return new Solved(
                solution,
                stopwatch.effort(
                        engine.name(),
                        refinement == null ? 0 : refinement.rounds(),
                        finish == null ? 0 : finish.steps()));
    }

    private Solution optimal() {
        Coefficients coefficients = new Coefficients(baseline.program(), deadline);
        WelfareLp lp = new WelfareLp(coefficients);
        stopwatch.next();

        refinement = new Refinement(lp, engine);
        Vertex vertex = refinement.run();
        stopwatch.next();

        finish = new ExactFinish(lp);
        ExactFinish.Claim claim = finish.run(vertex);
        stopwatch.next();

        Proof proof = Proof.check(coefficients, claim.rule(), claim.certificate());
        return baseline.optimal(claim.rule(), claim.certificate(), proof);
    }

    /** The best majority rule is feasible. Welfare is bounded by the latest multipliers, and by the weighted rule's. */
    private Solution bounded() {
        WelfareProgram program = baseline.program();
        Certificate certificate = program.write(program.centre());
        BigFraction bound = baseline.weightedWelfare();
        if (refinement != null) {
            certificate = refinement.certificate();
            BigFraction priced =
                    Score.of(program, certificate).roundedBound(refinement.lp().coefficients());
            bound = priced.compareTo(bound) < 0 ? priced : bound;
        }
        return baseline.majority(new Solution.Bounded(bound), certificate);
    }
}
