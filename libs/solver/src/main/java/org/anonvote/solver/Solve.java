package org.anonvote.solver;

import java.util.Optional;
import org.anonvote.model.Certificate;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Solved;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.program.Monotonicity;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.proof.Baseline;
import org.anonvote.model.internal.proof.Decisions;
import org.anonvote.model.internal.proof.Proof;
import org.anonvote.model.internal.proof.Score;
import org.anonvote.model.internal.tally.Coefficients;
import org.anonvote.model.internal.welfare.Levels;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.exact.Claim;
import org.anonvote.solver.internal.exact.ExactFinish;
import org.anonvote.solver.internal.lp.Refinement;
import org.anonvote.solver.internal.lp.Vertex;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.anonvote.solver.internal.monotone.MonotoneSolve;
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
    private @Nullable MonotoneSolve monotone;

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
        int rounds = (refinement == null ? 0 : refinement.rounds()) + (monotone == null ? 0 : monotone.rounds());
        int steps = (finish == null ? 0 : finish.steps()) + (monotone == null ? 0 : monotone.steps());
        return new Solved(solution, stopwatch.effort(engine.name(), rounds, steps));
    }

    private Solution optimal() {
        Coefficients coefficients = new Coefficients(baseline.program(), deadline);
        WelfareLp lp = new WelfareLp(coefficients);

        stopwatch.enter(Stopwatch.Stage.SCIP);
        refinement = new Refinement(lp, engine);
        Vertex vertex = refinement.run();

        stopwatch.enter(Stopwatch.Stage.FINISH);
        finish = new ExactFinish(lp);
        Claim claim = madeMonotone(lp, finish.run(vertex));

        stopwatch.enter(Stopwatch.Stage.CERTIFY);
        Proof proof = Proof.check(coefficients, claim.rule(), claim.certificate());
        return baseline.optimal(claim.rule(), claim.certificate(), proof);
    }

    /** The rows between pairs of tallies are left out at first. Often the optimum meets them anyway, and needs no flow. */
    private Claim madeMonotone(WelfareLp lp, Claim relaxed) {
        Optional<Monotonicity> pairs = baseline.program().pairs();
        if (pairs.isEmpty() || !(relaxed.rule() instanceof Rule.Scored rule)) {
            return relaxed;
        }
        Coefficients coefficients = lp.coefficients();
        Decisions decisions = new Decisions(
                coefficients,
                coefficients.signs(
                        Score.of(baseline.program(), relaxed.certificate()).form()),
                rule);
        if (pairs.get().breach(coefficients.space(), decisions::probability).isEmpty()) {
            return relaxed;
        }
        stopwatch.enter(Stopwatch.Stage.SCIP);
        monotone = new MonotoneSolve(lp, pairs.get(), engine);
        monotone.approach();
        stopwatch.enter(Stopwatch.Stage.FINISH);
        return monotone.finish();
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
