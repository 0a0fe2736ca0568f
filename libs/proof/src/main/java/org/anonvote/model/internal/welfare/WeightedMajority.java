package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.model.Deadline;
import org.anonvote.model.WeightedRule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.MeanStakes;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.lattice.PositivePart;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The best incentive-compatible rule when anonymity is not required. Each agent stands for its type's mean stake on its
 * side ({@link MeanStakes}): U+ as a supporter, -U- as an opponent, and 0 when neutral. The rule reforms when these sum
 * above zero, and tosses a coin when they sum to zero.
 */
public final class WeightedMajority implements QuestionLevel {
    /** A sum that takes less time than this is not worth planning a second way for. */
    private static final double NEGLIGIBLE_SECONDS = 1e-3;

    private final IntegerEnvironment environment;
    private final MeanStakes means;
    private final IndependentSum sum;

    /** The other way to the same shares; null unless it is estimated to be quicker. */
    private final @Nullable SumByTypes byTypes;

    public WeightedMajority(IntegerEnvironment environment) {
        this.environment = environment;
        means = environment.means();
        sum = new IndependentSum(environment, this::term, agents -> Double.POSITIVE_INFINITY);
        Work byAgents = workByAgents();
        SumByTypes other = byAgents.seconds() < NEGLIGIBLE_SECONDS ? null : new SumByTypes(environment, this::term);
        boolean isBetter = other != null
                && other.work(bits()).seconds() < byAgents.seconds()
                && other.work(bits()).bytes() <= 1.25 * byAgents.bytes();
        byTypes = isBetter ? other : null;
    }

    /**
     * States the rule as weights and a quota. Adding its U- to what each agent stands for makes a supporter cast U+ +
     * U-, a neutral U- and an opponent nothing. The quota is then the sum of everyone's U-.
     */
    public WeightedRule rule() {
        List<BigFraction> weights = new ArrayList<>();
        List<BigFraction> neutralWeights = new ArrayList<>();
        BigInteger quota = BigInteger.ZERO;
        for (int t = 0; t < environment.types(); t++) {
            BigInteger loss = means.of(t, -1).negate();
            weights.add(BigFraction.of(means.of(t, 1).add(loss), means.unit()));
            if (environment.hasNeutral()) {
                neutralWeights.add(BigFraction.of(loss, means.unit()));
            }
            quota = quota.add(loss.multiply(BigInteger.valueOf(environment.count(t))));
        }
        return new WeightedRule(weights, BigFraction.of(quota, means.unit()), neutralWeights);
    }

    /** Computes what an agent of each type adds to the rule's welfare. The unit is doubled to allow for the coin. */
    public Shares shares(Deadline deadline) {
        return new Shares(
                environment,
                byTypes == null ? sum.shares(deadline) : byTypes.shares(deadline),
                means.unit().multiply(environment.outcomes()).shiftLeft(1));
    }

    /** Estimates the cost of {@link #shares}. */
    @Override
    public Work work() {
        return byTypes == null ? workByAgents() : byTypes.work(bits());
    }

    /** Estimates the cost if the agents are added one by one, which decides whether a result owes the exact level. */
    public Work workByAgents() {
        return sum.work(bits(), environment.types());
    }

    @Override
    public PositivePart onLattices() {
        return sum.onLattices(BigFraction.of(BigInteger.ONE, means.unit()));
    }

    @Override
    public Work workOfBracket() {
        return PositivePart.work(environment.agents(), environment.hasNeutral() ? 3 : 2);
    }

    private IndependentSum.Term term(int t) {
        return IndependentSum.Term.of(3, s -> means.of(t, s - 1), s -> environment.sideWeight(t, s - 1));
    }

    private double bits() {
        return environment.outcomeBits() + means.unit().bitLength();
    }
}
