package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.model.WeightedRule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.MeanStakes;
import org.anonvote.model.internal.Work;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The best incentive-compatible rule when anonymity is not required. Each agent stands for its type's mean stake on its
 * side ({@link MeanStakes}): U+ as a supporter, -U- as an opponent, and 0 when neutral. The rule reforms when these sum
 * above zero, and tosses a coin when they sum to zero.
 */
public final class WeightedMajority {
    private final IntegerEnvironment environment;
    private final MeanStakes means;
    private final IndependentSum sum;

    public WeightedMajority(IntegerEnvironment environment) {
        this.environment = environment;
        means = environment.means();
        sum = new IndependentSum(
                environment,
                t -> IndependentSum.Term.of(3, s -> means.of(t, s - 1), s -> environment.sideWeight(t, s - 1)),
                agents -> Double.POSITIVE_INFINITY);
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
    public Shares shares() {
        return new Shares(
                environment,
                sum.shares(),
                means.unit().multiply(environment.outcomes()).shiftLeft(1));
    }

    /** Estimates the cost of {@link #shares}. */
    public Work work() {
        return sum.work(environment.outcomeBits() + means.unit().bitLength(), environment.types());
    }
}
