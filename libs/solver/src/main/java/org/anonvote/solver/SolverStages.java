package org.anonvote.solver;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.anonvote.model.Certificate;
import org.anonvote.model.Deadline;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.SolveOptions;
import org.anonvote.model.SolveProgress;
import org.anonvote.model.Solved;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.program.Assumption;
import org.anonvote.model.internal.program.PairRows;
import org.anonvote.model.internal.program.ProofException;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.proof.Baseline;
import org.anonvote.model.internal.proof.Bracket;
import org.anonvote.model.internal.proof.Decisions;
import org.anonvote.model.internal.proof.FoundRule;
import org.anonvote.model.internal.proof.Proof;
import org.anonvote.model.internal.proof.Score;
import org.anonvote.model.internal.proof.UpperLevels;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.exact.CandidateProof;
import org.anonvote.solver.internal.exact.ExactFinish;
import org.anonvote.solver.internal.lp.HeadcountProof;
import org.anonvote.solver.internal.lp.Narrowing;
import org.anonvote.solver.internal.lp.NewtonSearch;
import org.anonvote.solver.internal.lp.Refinement;
import org.anonvote.solver.internal.lp.StatedRows;
import org.anonvote.solver.internal.lp.Vertex;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.anonvote.solver.internal.monotone.MonotoneSolve;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Takes one environment through the solver's stages, the cheapest first, until one of them has a proof.
 *
 * <ol>
 *   <li>Shortcuts try to prove the best majority rule optimal, which it usually is: the program's centre, and then
 *       {@link NewtonSearch} for few tallies, {@link Narrowing} for many, or {@link HeadcountProof} for an agenda.
 *   <li>{@link Refinement} has SCIP solve the LP with its listed rows, in floating point.
 *   <li>{@link ExactFinish} takes that solution to the exact optimum.
 *   <li>If the program has rows between pairs of tallies and that optimum breaks them, {@link MonotoneSolve} adds them.
 *   <li>An agenda's LP states only some rows. {@link StatedRows} adds those that the optimum breaks, and the three stages
 *       before this one are repeated.
 *   <li>{@link Proof} checks the result, whichever stage it came from.
 * </ol>
 *
 * <p>A stage that rests on an {@link Assumption} runs only where the program says that it holds.
 */
final class SolverStages {
    /** Where the LP is too large to solve whole, brackets of these relative widths are tried in turn. */
    private static final List<BigFraction> FALLBACK_GAPS = Stream.of(15, 9, 6, 3, 2)
            .map(digits -> BigFraction.of(10).pow(-digits))
            .toList();

    /** Assumed by all that starts from the best majority rule, tries to prove it, or falls back on it. */
    private static final Set<Assumption> FROM_THE_MAJORITY = Set.of(Assumption.MAJORITY_IS_FEASIBLE);

    private final LpEngine engine;
    private final Deadline deadline;
    private final BigFraction gap;
    private final Consumer<SolveProgress> progress;
    private final Stopwatch stopwatch;
    private final Levels levels;
    private final Baseline baseline;
    private final WelfareProgram program;
    private final WelfareLp lp;

    // Each stage is kept once it has begun, for its count of steps and for its best bound if the deadline passes.
    private @Nullable Narrowing narrowing;
    private @Nullable Refinement refinement;
    private @Nullable ExactFinish finish;
    private @Nullable MonotoneSolve withPairs;

    /** The best majority rule, with the lowest bound of the rounds on fewer rows. */
    private @Nullable FoundRule lowestBound;

    private int rounds;
    private int steps;

    /** The lowest bound on the welfare so far and the best majority rule's welfare, rounded for reports of progress. */
    private double boundSoFar = Double.NaN;

    private final double ordinal;

    SolverStages(
            Levels levels,
            Baseline baseline,
            SolveOptions options,
            LpEngine engine,
            Deadline deadline,
            Stopwatch stopwatch) {
        this.stopwatch = stopwatch;
        this.engine = engine;
        this.deadline = deadline;
        gap = options.gap();
        progress = options.progress();
        this.levels = levels;
        this.baseline = baseline;
        program = baseline.program();
        ordinal = baseline.ordinalWelfare().doubleValue();
        lp = new WelfareLp(program, deadline);
    }

    Solved run() {
        UpperLevels upperLevels = baseline.upperLevels();
        enter(Stopwatch.Lap.BUILD, SolveProgress.Activity.LEVELS);
        upperLevels.begin(deadline);
        boundSoFar = upperLevels.weightedAtMost().doubleValue();
        FoundRule found;
        try {
            found = byAShortcut().orElseGet(this::overAllTallies);
        } catch (StoppedException stopped) {
            found = bounded(Solution.Stop.TIME_LIMIT);
        }
        // The exact levels may need the heap to themselves.
        countAndDropStages();
        lp.release();
        enter(Stopwatch.Lap.BUILD, SolveProgress.Activity.LEVELS);
        upperLevels.complete(deadline);
        Solution solution = baseline.solution(found.boundedBy(upperLevels.weightedAtMost()));
        return new Solved(solution, stopwatch.effort(engine.name(), rounds, steps));
    }

    private void countAndDropStages() {
        rounds += (narrowing == null ? 0 : narrowing.rounds())
                + (refinement == null ? 0 : refinement.rounds())
                + (withPairs == null ? 0 : withPairs.rounds());
        steps += (finish == null ? 0 : finish.steps()) + (withPairs == null ? 0 : withPairs.steps());
        narrowing = null;
        refinement = null;
        finish = null;
        withPairs = null;
    }

    private void enter(Stopwatch.Lap lap, SolveProgress.Activity activity) {
        stopwatch.enter(lap);
        report(activity);
    }

    private void lowered(BigFraction bound) {
        boundSoFar = bound.doubleValue();
        report(SolveProgress.Activity.NARROWING);
    }

    private void report(SolveProgress.Activity activity) {
        progress.accept(new SolveProgress(activity, ordinal > 0 ? Math.max(0, boundSoFar / ordinal - 1) : Double.NaN));
    }

    private Optional<FoundRule> byAShortcut() {
        if (!program.holds(Set.of(Assumption.VALUES_ARE_INDEPENDENT))) {
            return withoutABasis();
        }
        boolean small = gap.signum() == 0 && levels.hasLp() && program.tallies() <= Bracket.FEW_TALLIES;
        return small ? withoutScip() : withoutAllTallies();
    }

    /** The rule that is best for an agenda usually counts only heads. Empty if the whole LP is needed. */
    private Optional<FoundRule> withoutABasis() {
        if (baseline.centreProvesMajority()) {
            return Optional.of(FoundRule.majority(program, new Solution.Optimal(), baseline.centre()));
        }
        Optional<FoundRule> nearEnough = withinGap();
        if (nearEnough.isPresent() || !levels.hasLp()) {
            return nearEnough.or(() -> Optional.of(bounded(Solution.Stop.SIZE)));
        }
        enter(Stopwatch.Lap.BUILD, SolveProgress.Activity.LP);
        lp.coefficients();
        enter(Stopwatch.Lap.SCIP, SolveProgress.Activity.LP);
        return new HeadcountProof(lp).find().flatMap(this::provedBy);
    }

    /** The rule that follows these multipliers' score, if it is feasible and they prove it optimal. */
    private Optional<FoundRule> provedBy(Certificate certificate) {
        Rule.Majority best = lp.majorities().best();
        try {
            FoundRule found = certified(new CandidateProof(new Rule.Scored(best.threshold(), Map.of()), certificate));
            return Optional.of(
                    found.departures().count() > 0 ? found : FoundRule.majority(program, found.status(), certificate));
        } catch (ProofException breaksAnInequality) {
            return Optional.empty();
        }
    }

    /** In most small environments the best majority rule is optimal, and multipliers that prove it are quickly found. */
    private Optional<FoundRule> withoutScip() {
        if (!program.holds(FROM_THE_MAJORITY)) {
            return Optional.empty();
        }
        return (baseline.centreProvesMajority() ? Optional.of(baseline.centre()) : NewtonSearch.find(lp))
                .map(certificate -> certified(new CandidateProof(lp.majorities().best(), certificate)));
    }

    /** Proves or brackets the best majority rule by the tallies near its threshold. Empty if the whole LP is needed. */
    private Optional<FoundRule> withoutAllTallies() {
        if (baseline.centreProvesMajority()) {
            return Optional.of(FoundRule.majority(program, new Solution.Optimal(), baseline.centre()));
        }
        if (!program.holds(Bracket.ASSUMES)) {
            return Optional.empty();
        }
        enter(Stopwatch.Lap.SCIP, SolveProgress.Activity.NARROWING);
        Narrowing narrowed = new Narrowing(lp, baseline, engine, deadline);
        narrowing = narrowed;
        boolean reached = narrowed.reach(gap, this::lowered);
        if (!reached && levels.hasLp()) {
            narrowed.release();
            return Optional.empty();
        }
        for (BigFraction wider : FALLBACK_GAPS) {
            if (reached || (wider.compareTo(gap) > 0 && narrowed.reach(wider, this::lowered))) {
                break;
            }
        }
        if (narrowed.upperBound().equals(baseline.ordinalWelfare())) {
            return Optional.of(FoundRule.majority(program, new Solution.Optimal(), narrowed.certificate()));
        }
        return Optional.of(bounded(reached ? Solution.Stop.GAP : Solution.Stop.SIZE));
    }

    private FoundRule overAllTallies() {
        levels.requireLp();
        enter(Stopwatch.Lap.BUILD, SolveProgress.Activity.LP);
        lp.coefficients();

        StatedRows rows = new StatedRows(lp);
        Optional<FoundRule> previewed = rows.preview()
                .filter(wide -> program.holds(FROM_THE_MAJORITY))
                .flatMap(wide -> boundedByPreview(wide, rows));
        return previewed.orElseGet(() -> inRounds(rows));
    }

    /** Ends the solve if the bound is near enough, or if a rule gains whose exact basis would cost too much. */
    private Optional<FoundRule> boundedByPreview(WelfareLp wide, StatedRows rows) {
        enter(Stopwatch.Lap.SCIP, SolveProgress.Activity.LP);
        Refinement preview = new Refinement(wide, engine);
        refinement = preview;
        int binding = preview.run().basicTallies().length;
        keepTheBound();
        boolean isOutOfReach = preview.foundAGain() && !rows.affords(binding);
        return withinGap().or(() -> isOutOfReach ? Optional.of(bounded(Solution.Stop.SIZE)) : Optional.empty());
    }

    /** Solves the LP of the stated rows exactly, until its optimum breaks no other row. A plain LP takes one round. */
    private FoundRule inRounds(StatedRows rows) {
        while (true) {
            WelfareLp stated = rows.lp();
            // The exact finish can start from any basis, and needs only more steps from the one of all slacks.
            Vertex start = new Vertex(new int[0], new boolean[stated.rows()], new BitSet(), new BitSet());
            if (program.holds(FROM_THE_MAJORITY)) {
                enter(Stopwatch.Lap.SCIP, SolveProgress.Activity.LP);
                refinement = new Refinement(stated, engine);
                start = refinement.run();
            }
            Optional<FoundRule> nearEnough = withinGap();
            if (nearEnough.isPresent()) {
                return nearEnough.get();
            }
            CandidateProof candidate = exactOptimum(stated, start);
            StatedRows.RowCheck check = rows.addBrokenBy(candidate.rule(), candidate.certificate());
            if (check != StatedRows.RowCheck.MORE_STATED) {
                return check == StatedRows.RowCheck.NONE_BROKEN ? certified(candidate) : bounded(Solution.Stop.SIZE);
            }
            keepTheBound();
        }
    }

    private CandidateProof exactOptimum(WelfareLp stated, Vertex start) {
        enter(Stopwatch.Lap.FINISH, SolveProgress.Activity.EXACT_FINISH);
        finish = new ExactFinish(stated);
        CandidateProof candidate = finish.run(start);
        for (PairRows pairs : program.pairRows()) {
            candidate = meets(pairs, candidate) ? candidate : solvedWith(stated, pairs);
        }
        return candidate;
    }

    /** Ends a round on some of the rows. Its bound holds for all of them, and serves if the next round is stopped. */
    private void keepTheBound() {
        if (program.holds(FROM_THE_MAJORITY)) {
            lowestBound = bounded(Solution.Stop.TIME_LIMIT);
            boundSoFar = upperBound(lowestBound).doubleValue();
        }
        countAndDropStages();
    }

    /** The rows between pairs of tallies are left out at first, as the optimum often meets them anyway. */
    private boolean meets(PairRows pairs, CandidateProof candidate) {
        if (candidate.rule() instanceof Rule.Majority) {
            return true;
        }
        Decisions decisions = Proof.decisionsOf(lp.coefficients(), candidate.rule(), candidate.certificate());
        return pairs.breach(lp.coefficients().space(), decisions::probability).isEmpty();
    }

    private CandidateProof solvedWith(WelfareLp stated, PairRows pairs) {
        requireMajorityFeasible("The method for rows between pairs of tallies starts from");
        enter(Stopwatch.Lap.SCIP, SolveProgress.Activity.LP);
        withPairs = new MonotoneSolve(stated, pairs, engine);
        withPairs.approach();
        enter(Stopwatch.Lap.FINISH, SolveProgress.Activity.EXACT_FINISH);
        return withPairs.finish();
    }

    private FoundRule certified(CandidateProof candidate) {
        enter(Stopwatch.Lap.CERTIFY, SolveProgress.Activity.CHECK);
        Proof proof = Proof.check(lp.coefficients(), candidate.rule(), candidate.certificate());
        return FoundRule.optimal(candidate.rule(), candidate.certificate(), proof);
    }

    /** The bounded solution, if a gap was asked for and the bound so far is within it. */
    private Optional<FoundRule> withinGap() {
        if (gap.signum() == 0 || !program.holds(FROM_THE_MAJORITY)) {
            return Optional.empty();
        }
        BigFraction allowed = baseline.ordinalWelfare().multiply(gap.add(1));
        return Optional.of(bounded(Solution.Stop.GAP))
                .filter(found -> upperBound(found).compareTo(allowed) <= 0);
    }

    private static BigFraction upperBound(FoundRule bounded) {
        return ((Solution.Bounded) bounded.status()).upperBound();
    }

    /** The best majority rule, with the lowest bound so far: that of the best multipliers, or the weighted welfare. */
    private FoundRule bounded(Solution.Stop stop) {
        requireMajorityFeasible("A solve that is stopped falls back on");
        Certificate certificate = narrowing == null ? baseline.centre() : narrowing.certificate();
        BigFraction bound = narrowing == null ? baseline.upperLevels().weightedAtMost() : narrowing.upperBound();
        if (lowestBound != null) {
            certificate = lowestBound.certificate();
            bound = upperBound(lowestBound);
        }
        if (refinement != null) {
            Certificate latest = refinement.certificate();
            BigFraction priced = Score.of(program, latest).roundedBound(lp.coefficients());
            if (priced.compareTo(bound) < 0) {
                certificate = latest;
                bound = priced;
            }
        }
        return FoundRule.majority(program, new Solution.Bounded(bound, stop), certificate);
    }

    /** Where there is no other way on, the solve fails rather than offer a rule that is not feasible. */
    private void requireMajorityFeasible(String whoNeedsIt) {
        if (!program.holds(FROM_THE_MAJORITY)) {
            throw new IllegalStateException(whoNeedsIt + " the best majority rule, which the restrictions exclude");
        }
    }
}
