package org.anonvote.solver;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.anonvote.model.Certificate;
import org.anonvote.model.Deadline;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Solved;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.program.Monotonicity;
import org.anonvote.model.internal.proof.Baseline;
import org.anonvote.model.internal.proof.Bracket;
import org.anonvote.model.internal.proof.Decisions;
import org.anonvote.model.internal.proof.Proof;
import org.anonvote.model.internal.proof.Score;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.exact.CandidateProof;
import org.anonvote.solver.internal.exact.ExactFinish;
import org.anonvote.solver.internal.lp.Narrowing;
import org.anonvote.solver.internal.lp.Refinement;
import org.anonvote.solver.internal.lp.NewtonSearch;
import org.anonvote.solver.internal.lp.Vertex;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.anonvote.solver.internal.monotone.MonotoneSolve;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** One environment's way to a solution: build, solve with SCIP, finish exactly, certify. */
final class SolverStages {
    /** The gaps that are tried in turn where there is no LP to finish with. */
    private static final List<BigFraction> FALLBACKS = Stream.of(15, 9, 6, 3)
            .map(digits -> BigFraction.of(10).pow(-digits))
            .toList();

    private final LpEngine engine;
    private final Deadline deadline;
    private final BigFraction gap;
    private final Stopwatch stopwatch;
    private final Levels levels;
    private final Baseline baseline;
    private final WelfareLp lp;
    private @Nullable Narrowing narrowing;
    private @Nullable Refinement refinement;
    private @Nullable ExactFinish finish;
    private @Nullable MonotoneSolve monotone;

    SolverStages(Levels levels, BigFraction gap, LpEngine engine, Deadline deadline, Stopwatch stopwatch) {
        this.stopwatch = stopwatch;
        this.engine = engine;
        this.deadline = deadline;
        this.gap = gap;
        this.levels = levels;
        baseline = new Baseline(levels);
        lp = new WelfareLp(baseline.program(), deadline);
    }

    Solved run() {
        Solution solution;
        try {
            boolean small =
                    gap.signum() == 0 && levels.hasLp() && baseline.program().tallies() <= Bracket.FEW_TALLIES;
            solution = (small ? withoutScip() : withoutAllTallies()).orElseGet(this::overAllTallies);
        } catch (StoppedException stopped) {
            solution = bounded(Solution.Stop.TIME_LIMIT);
        }
        int rounds = (narrowing == null ? 0 : narrowing.rounds())
                + (refinement == null ? 0 : refinement.rounds())
                + (monotone == null ? 0 : monotone.rounds());
        int steps = (finish == null ? 0 : finish.steps()) + (monotone == null ? 0 : monotone.steps());
        return new Solved(solution, stopwatch.effort(engine.name(), rounds, steps));
    }

    /** In most small environments the best majority rule is optimal, and multipliers that prove it are quickly found. */
    private Optional<Solution> withoutScip() {
        return (baseline.isClosed() ? Optional.of(baseline.centre()) : NewtonSearch.find(lp))
                .map(certificate -> certified(new CandidateProof(lp.majorities().best(), certificate)));
    }

    /** Empty if the whole LP is needed. */
    private Optional<Solution> withoutAllTallies() {

        if (baseline.isClosed()) {
            return Optional.of(baseline.majority(new Solution.Optimal(), baseline.centre()));
        }
        stopwatch.enter(Stopwatch.Lap.SCIP);
        Narrowing narrowed = new Narrowing(lp, baseline, engine, deadline);
        narrowing = narrowed;
        boolean reached = narrowed.reach(gap);
        if (!reached && levels.hasLp()) {
            narrowed.release();
            return Optional.empty();
        }
        for (BigFraction wider : FALLBACKS) {
            if (reached || (wider.compareTo(gap) > 0 && narrowed.reach(wider))) {
                break;
            }
        }
        if (narrowed.upperBound().equals(baseline.ordinalWelfare())) {
            return Optional.of(baseline.majority(new Solution.Optimal(), narrowed.certificate()));
        }
        return Optional.of(bounded(reached ? Solution.Stop.GAP : Solution.Stop.SIZE));
    }

    private Solution overAllTallies() {
        stopwatch.enter(Stopwatch.Lap.BUILD);
        lp.coefficients();

        stopwatch.enter(Stopwatch.Lap.SCIP);
        refinement = new Refinement(lp, engine);
        Vertex vertex = refinement.run();
        Optional<Solution> nearEnough =
                gap.signum() > 0 ? Optional.of(bounded(Solution.Stop.GAP)).filter(this::isWithinGap) : Optional.empty();
        if (nearEnough.isPresent()) {
            return nearEnough.get();
        }

        stopwatch.enter(Stopwatch.Lap.FINISH);
        finish = new ExactFinish(lp);
        return certified(madeMonotone(finish.run(vertex)));
    }

    private Solution certified(CandidateProof claim) {

        stopwatch.enter(Stopwatch.Lap.CERTIFY);
        Proof proof = Proof.check(lp.coefficients(), claim.rule(), claim.certificate());
        return baseline.optimal(claim.rule(), claim.certificate(), proof);
    }

    /** The rows between pairs of tallies are left out at first. Often the optimum meets them anyway, and needs no flow. */
    private CandidateProof madeMonotone(CandidateProof relaxed) {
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
        stopwatch.enter(Stopwatch.Lap.SCIP);
        monotone = new MonotoneSolve(lp, pairs.get(), engine);
        monotone.approach();
        stopwatch.enter(Stopwatch.Lap.FINISH);
        return monotone.finish();
    }

    private boolean isWithinGap(Solution bounded) {
        return ((Solution.Bounded) bounded.status())
                        .upperBound()
                        .compareTo(baseline.ordinalWelfare().multiply(gap.add(1)))
                <= 0;
    }

    /** The best majority rule is feasible. Welfare is bounded by the best multipliers so far, and by the weighted rule's. */
    private Solution bounded(Solution.Stop stop) {
        Certificate certificate = narrowing == null ? baseline.centre() : narrowing.certificate();
        BigFraction bound = narrowing == null ? baseline.weightedWelfare() : narrowing.upperBound();
        if (refinement != null) {
            Certificate latest = refinement.certificate();
            BigFraction priced = Score.of(baseline.program(), latest).roundedBound(lp.coefficients());
            if (priced.compareTo(bound) < 0) {
                certificate = latest;
                bound = priced;
            }
        }
        return baseline.majority(new Solution.Bounded(bound, stop), certificate);
    }
}
