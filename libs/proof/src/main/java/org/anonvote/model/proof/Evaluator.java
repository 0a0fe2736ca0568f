package org.anonvote.model.proof;

import java.math.BigInteger;
import java.util.ArrayList;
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
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Judgement;
import org.anonvote.model.OwnRule;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.Welfare;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.coalition.Coalitions;
import org.anonvote.model.internal.program.Unanimity;
import org.anonvote.model.internal.proof.Outcome;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.anonvote.model.internal.welfare.FirstBest;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.anonvote.model.internal.welfare.Shares;
import org.anonvote.model.internal.welfare.WeightedMajority;
import org.anonvote.model.internal.Work;
import org.anonvote.model.size.ProblemSize;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Finds how a rule of the user's own fares, and whether anyone gains by lying under it. One thread uses it. */
public final class Evaluator {
    private final IntegerEnvironment environment;
    private final OwnRule rule;
    private final Unanimity unanimity;
    private final double majorityBytes;
    private final Method method;
    private @Nullable MajorityRules majorities;

    /** How one kind of rule is evaluated, and the memory for that. */
    private record Method(double bytes, Supplier<Evaluation> run) {}

    private Evaluator(Environment given, OwnRule rule) {
        environment = new IntegerEnvironment(given);
        this.rule = rule;
        unanimity = new Unanimity(environment);
        majorityBytes = EvaluationLimits.ofMajorityRules(environment).bytes();
        method = method();
    }

    /** @param rule a {@link Rule.Majority} or a {@link Rule.Table} */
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

    /** About how much heap a {@link #judgement} needs, at most. */
    public long bytes() {
        double levels = Stream.of(new WeightedMajority(environment).work(), new FirstBest(environment).work())
                .filter(EvaluationLimits::isWorthComparing)
                .mapToDouble(Work::bytes)
                .max()
                .orElse(0);
        return (long) (majorityBytes + Math.max(method.bytes(), levels));
    }

    public Evaluation evaluation() {
        return method.run().get();
    }

    /** Beside the levels that need no LP. The cardinal one is known only where the two around it are equal. */
    public Judgement judgement() {
        WeightedMajority weighted = new WeightedMajority(environment);
        FirstBest firstBest = new FirstBest(environment);
        return judgement(
                null,
                EvaluationLimits.isWorthComparing(weighted.work())
                        ? weighted.shares().welfare()
                        : null,
                EvaluationLimits.isWorthComparing(firstBest.work()) ? firstBest.welfare() : null);
    }

    /** Beside the levels of a solution of this environment. */
    public Judgement judgement(Solution solved) {
        if (!solved.environment().equals(environment.environment())) {
            throw new IllegalArgumentException("The solution is one of another environment.");
        }
        Welfare levels = solved.welfare();
        return judgement(
                solved.status() instanceof Solution.Optimal ? levels.cardinal() : null,
                levels.weighted(),
                levels.firstBest());
    }

    private Judgement judgement(
            @Nullable BigFraction cardinal, @Nullable BigFraction weighted, @Nullable BigFraction firstBest) {
        Evaluation evaluation = evaluation();
        Judgement.Rival best = rival(majorities().best());
        return new Judgement(
                evaluation,
                best,
                rule instanceof OwnRule.FromResult result
                        ? rival(result.solution().bestMajority())
                        : null,
                best.welfare().equals(weighted) ? weighted : cardinal,
                weighted,
                firstBest);
    }

    private Method method() {
        if (rule instanceof OwnRule.Majorities weighted) {
            Coalitions coalitions = new Coalitions(environment, weighted);
            return new Method(EvaluationLimits.ofCoalitions(coalitions.work()).bytes(), () -> {
                Coalitions.Count count = coalitions.count();
                return evaluation(outcome(count.sums()), unanimity.isOverriddenBy(weighted), count.power());
            });
        }
        if (rule instanceof OwnRule.Share share) {
            return byVotes(share.asMajority(environment.agents()));
        }
        if (rule instanceof OwnRule.FromResult result) {
            Solution solution = result.solution();
            return solution.rule() instanceof Rule.Majority majority
                    ? byVotes(majority)
                    : byTally(
                            ProblemSize.of(solution.environment())
                                    .requireWithinLimits()
                                    .bytes(),
                            () -> RuleTable.of(solution));
        }
        Rule anonymous = ((OwnRule.Anonymous) rule).rule();
        return anonymous instanceof Rule.Table table
                ? byTally(0, () -> RuleTable.of(environment.environment(), table))
                : byVotes((Rule.Majority) anonymous);
    }

    private Method byVotes(Rule.Majority majority) {
        return new Method(
                0,
                () -> evaluation(outcome(majorities().sums(majority)), unanimity.isOverriddenBy(majority), List.of()));
    }

    private Method byTally(long tableBytes, Supplier<RuleTable> table) {
        return new Method(
                (double) tableBytes + EvaluationLimits.ofTable(environment).bytes(), () -> {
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
                    return evaluation(
                            Outcome.of(environment, exact.signedSum(certain, certain), lotteries, exact),
                            unanimity.isOverriddenBy(probability, space),
                            List.of());
                });
    }

    private MajorityRules majorities() {
        if (majorities == null) {
            majorities = new MajorityRules(environment);
        }
        return majorities;
    }

    private Judgement.Rival rival(Rule.Majority majority) {
        Shares shares = outcome(majorities().sums(majority)).shares();
        return new Judgement.Rival(majority, shares.welfare(), payoffs(shares));
    }

    private Outcome outcome(BigInteger[] sums) {
        return new Outcome(environment, sums, BigInteger.ONE);
    }

    private List<BigFraction> payoffs(Shares shares) {
        return IntStream.range(0, environment.types()).mapToObj(shares::payoff).toList();
    }

    private Evaluation evaluation(Outcome outcome, boolean overridesUnanimity, List<Evaluation.Power> power) {
        List<BigFraction> values = environment.environment().values();
        List<List<BigFraction>> interim = new ArrayList<>();
        List<Evaluation.Lie> lies = new ArrayList<>();
        for (int t = 0; t < environment.types(); t++) {
            List<BigFraction> chances = new ArrayList<>();
            for (int v = 0; v < values.size(); v++) {
                chances.add(outcome.interim(t, v));
            }
            for (int v = 0; v < values.size(); v++) {
                int report = outcome.bestReport(t, v);
                if (report != v) {
                    BigFraction gain =
                            values.get(v).multiply(chances.get(report).subtract(chances.get(v)));
                    lies.add(new Evaluation.Lie(t, values.get(v), values.get(report), gain));
                }
            }
            interim.add(chances);
        }
        BigInteger reforms = IntStream.range(0, values.size())
                .mapToObj(v -> environment.weight(0, v).multiply(outcome.sums()[environment.slot(0, v)]))
                .reduce(BigInteger.ZERO, BigInteger::add);
        Shares shares = outcome.shares();
        return new Evaluation(
                shares.welfare(),
                interim,
                lies,
                overridesUnanimity,
                payoffs(shares),
                BigFraction.of(reforms, outcome.unit().multiply(environment.outcomes())),
                power);
    }
}
