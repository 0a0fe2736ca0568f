package org.anonvote.model.proof;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
import org.anonvote.model.EvaluationIntervals;
import org.anonvote.model.Interval;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Judgement;
import org.anonvote.model.OwnRule;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.Welfare;
import org.anonvote.model.internal.Blocks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.coalition.CoalitionBounds;
import org.anonvote.model.internal.coalition.Coalitions;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.program.Unanimity;
import org.anonvote.model.internal.proof.Outcome;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.anonvote.model.internal.welfare.FirstBestLevel;
import org.anonvote.model.internal.welfare.MeanLevel;
import org.anonvote.model.internal.welfare.Shares;
import org.anonvote.model.internal.welfare.WeightedLevel;
import org.anonvote.model.size.ProblemSize;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Finds how a rule of the user's own fares in an environment: its welfare, each type's payoff and interim probabilities
 * of reform, and whether anyone gains by lying under it. No LP is solved. Every figure is exact, unless the rule is one of
 * weighted majorities with too many different sums of weights. Its figures are then proved intervals.
 *
 * <p>{@link #of} checks the rule and its size. After that, {@link #evaluation()} or {@link #intervals()} describes
 * the rule alone, and
 * {@link #judgement()} also compares it with the best majority rule and the other levels of welfare. For a majority
 * rule or a table, {@link #evaluate} gives the evaluation in one call. An evaluator is for one thread at a time.
 */
public final class Evaluator {
    private final IntegerEnvironment environment;
    private final OwnRule rule;
    private final Unanimity unanimity;
    private final double majorityBytes;
    private final EvaluationPlan plan;
    private @Nullable MajorityRules majorities;

    /** How this kind of rule is evaluated. */
    private sealed interface EvaluationPlan {
        /** Returns the memory that the work needs beside that of the majority rules. */
        double bytes();
    }

    private record ExactPlan(double bytes, Supplier<Evaluation> run) implements EvaluationPlan {}

    private record BracketPlan(double bytes, Supplier<EvaluationIntervals> run) implements EvaluationPlan {}

    private Evaluator(Environment given, OwnRule rule) {
        environment = new IntegerEnvironment(given);
        this.rule = rule;
        unanimity = new Unanimity(environment);
        majorityBytes = EvaluationLimits.ofMajorityRules(environment).bytes();
        plan = plan();
    }

    /**
     * Evaluates an anonymous rule.
     *
     * @param rule a {@link Rule.Majority} or a {@link Rule.Table}
     * @throws InvalidInputException if the rule is not one for this committee
     * @throws TooLargeException if it is past the size limits
     */
    public static Evaluation evaluate(Environment environment, Rule rule) {
        return of(environment, new OwnRule.Anonymous(rule)).evaluation();
    }

    /**
     * Checks the rule and foresees the work, but does none of it yet.
     *
     * @throws InvalidInputException if the rule is not one for this committee
     * @throws TooLargeException if it is past the size limits
     */
    public static Evaluator of(Environment environment, OwnRule rule) {
        try {
            rule.requireFit(environment);
        } catch (InvalidInputException e) {
            throw e.at("rule." + e.place(), e.context(), e.value());
        }
        return new Evaluator(environment, rule);
    }

    /** Returns about how many bytes of heap a {@link #judgement()} needs, at most. */
    public long bytes() {
        double levels = Stream.of(new WeightedLevel(environment).work(), new FirstBestLevel(environment).work())
                .mapToDouble(EvaluationLimits::bytesOfLevel)
                .max()
                .orElse(0);
        return (long) (majorityBytes + Math.max(plan.bytes(), levels));
    }

    /** Tells whether the rule's own figures will be exact, so that there is an {@link #evaluation()}. */
    public boolean isExact() {
        return plan instanceof ExactPlan;
    }

    /**
     * Works out exactly how the rule fares when everyone reports truthfully, and who would gain by a lie.
     *
     * @throws TooLargeException unless {@link #isExact}
     */
    public Evaluation evaluation() {
        if (plan instanceof ExactPlan exact) {
            return exact.run().get();
        }
        throw new TooLargeException(
                "rule.majorities",
                "the weights have too many different sums to count the winning coalitions exactly",
                "Call intervals() or judgement(), which give proved intervals.");
    }

    /** Works out the same figures as proved intervals, whose ends are equal if {@link #isExact}. */
    public EvaluationIntervals intervals() {
        return plan instanceof BracketPlan bracket ? bracket.run().get() : EvaluationIntervals.of(evaluation());
    }

    /**
     * Evaluates the rule, and compares it with the levels of welfare that need no LP. The weighted level and the first
     * best are bracketed if they are costly. The cardinal level lies between the ordinal and the weighted one, so it is
     * given only if those two are known to be equal.
     */
    public Judgement judgement() {
        return judgement(
                null, exactIfCheap(new WeightedLevel(environment)), exactIfCheap(new FirstBestLevel(environment)));
    }

    /**
     * Evaluates the rule, and compares it with the levels of welfare in a solution. The cardinal level is given if the
     * solution is optimal, or if the ordinal and the weighted level are equal.
     *
     * @throws IllegalArgumentException if the solution is one of another environment
     */
    public Judgement judgement(Solution solved) {
        if (!solved.environment().equals(environment.environment())) {
            throw new IllegalArgumentException("The solution is one of another environment.");
        }
        Welfare levels = solved.welfare();
        return judgement(
                solved.status() instanceof Solution.Optimal ? levels.cardinal() : null,
                levels.weightedInterval(),
                levels.firstBestInterval().orElseGet(() -> exactIfCheap(new FirstBestLevel(environment))));
    }

    private Judgement judgement(@Nullable BigFraction cardinal, Interval weighted, Interval firstBest) {
        Judgement.Rival best = rival(majorities().best());
        Judgement.Rival majorityOfResult = rule instanceof OwnRule.FromResult result
                ? rival(result.solution().bestMajority())
                : null;
        return new Judgement(
                isExact() ? evaluation() : null,
                best,
                majorityOfResult,
                best.welfare().equals(weighted.upper()) ? best.welfare() : cardinal,
                weighted.isExact() ? weighted.lower() : null,
                firstBest.isExact() ? firstBest.lower() : null,
                isExact() ? null : intervals(),
                weighted.isExact() ? null : weighted,
                firstBest.isExact() ? null : firstBest);
    }

    private static Interval exactIfCheap(MeanLevel<?> level) {
        return EvaluationLimits.isWorthExactness(level.work())
                ? Interval.of(level.welfare(Deadline.never()))
                : level.bracket(Deadline.never());
    }

    /** Chooses how to evaluate the rule, and refuses it if that would cost too much. */
    private EvaluationPlan plan() {
        if (rule instanceof OwnRule.Majorities weighted) {
            return planByCoalitions(weighted);
        }
        if (rule instanceof OwnRule.Share share) {
            return planByVotes(share.asMajority(environment.agents()));
        }
        if (rule instanceof OwnRule.FromResult result) {
            Solution solution = result.solution();
            if (solution.rule() instanceof Rule.Majority majority) {
                return planByVotes(majority);
            }
            // Making the table of a scored rule checks its proof, so it is sized like the result's own job.
            long tableBytes =
                    ProblemSize.of(solution.environment()).requireWithinLimits().bytes();
            return planByTally(tableBytes, () -> RuleTable.of(solution));
        }
        Rule anonymous = ((OwnRule.Anonymous) rule).rule();
        return anonymous instanceof Rule.Table table
                ? planByTally(0, () -> RuleTable.of(environment.environment(), table))
                : planByVotes((Rule.Majority) anonymous);
    }

    /** Plans for weighted majorities: to count their coalitions if that is affordable, and otherwise to bound them. */
    private EvaluationPlan planByCoalitions(OwnRule.Majorities weighted) {
        boolean overridesUnanimity = unanimity.isOverriddenBy(weighted);
        List<Coalitions> byQuestion = IntStream.range(0, environment.questions())
                .mapToObj(s -> new Coalitions(environment.question(s), weighted))
                .toList();
        Work counting =
                byQuestion.stream().map(Coalitions::work).reduce(Work::then).orElseThrow();
        if (EvaluationLimits.isCountable(counting)) {
            return new ExactPlan(counting.bytes(), () -> {
                List<Coalitions.Count> counts =
                        byQuestion.stream().map(Coalitions::count).toList();
                // Voting power depends on the rule alone, so it is the same on every question.
                return evaluation(
                        outcome(Blocks.joined(environment, s -> counts.get(s).sums())),
                        overridesUnanimity,
                        counts.get(0).power());
            });
        }
        CoalitionBounds bounds = EvaluationLimits.boundsFor(environment, weighted);
        return new BracketPlan(bounds.bytes(), () -> bounds.evaluate(overridesUnanimity));
    }

    /** Plans for a majority rule, which needs only the numbers of supporters and neutrals. */
    private EvaluationPlan planByVotes(Rule.Majority majority) {
        return new ExactPlan(
                0,
                () -> evaluation(outcome(majorities().sums(majority)), unanimity.isOverriddenBy(majority), List.of()));
    }

    /** Plans for a rule that must be looked up at every tally, where making its table takes so many bytes. */
    private EvaluationPlan planByTally(long tableBytes, Supplier<RuleTable> table) {
        double bytes =
                (double) tableBytes + EvaluationLimits.ofTable(environment).bytes();
        return new ExactPlan(bytes, () -> evaluateTable(table));
    }

    /** Sums the columns of the tallies at which reform is certain, and adds those of the lotteries in proportion. */
    private Evaluation evaluateTable(Supplier<RuleTable> table) {
        TallySpace space = new TallySpace(environment.agents(), environment.values());
        IntFunction<BigFraction> probability = table.get().byIndex(space);
        BitSet certain = new BitSet();
        Map<Integer, BigFraction> lotteries = new HashMap<>();
        for (int m = 0; m < space.size(); m++) {
            BigFraction chance = probability.apply(m);
            if (chance.equals(BigFraction.ONE)) {
                certain.set(m);
            } else if (chance.signum() > 0) {
                lotteries.put(m, chance);
            }
        }
        ExactColumns exact = new ExactColumns(environment, space, Deadline.never());
        Outcome outcome = Outcome.of(environment, exact.signedSum(certain, certain), lotteries, exact);
        return evaluation(outcome, unanimity.isOverriddenBy(probability, space), List.of());
    }

    private MajorityRules majorities() {
        if (majorities == null) {
            majorities = new MajorityRules(environment);
        }
        return majorities;
    }

    /** Evaluates a majority rule with which the user's rule is compared. */
    private Judgement.Rival rival(Rule.Majority majority) {
        Shares shares = outcome(majorities().sums(majority)).shares();
        return new Judgement.Rival(majority, shares.welfare(), payoffs(shares));
    }

    private Outcome outcome(BigInteger[] sums) {
        return new Outcome(environment, sums, BigInteger.ONE);
    }

    private List<BigFraction> payoffs(Shares shares) {
        return IntStream.range(0, environment.bodyTypes())
                .mapToObj(shares::payoff)
                .toList();
    }

    private Evaluation evaluation(Outcome outcome, boolean overridesUnanimity, List<Evaluation.Power> power) {
        List<List<BigFraction>> interim = IntStream.range(0, environment.bodyTypes())
                .mapToObj(t -> IntStream.range(0, environment.values())
                        .mapToObj(v -> outcome.interim(t, v))
                        .toList())
                .toList();
        Shares shares = outcome.shares();
        return new Evaluation(
                shares.welfare(),
                interim,
                outcome.lies(),
                overridesUnanimity,
                payoffs(shares),
                outcome.chanceOfReform(),
                power);
    }
}
