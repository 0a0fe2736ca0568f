package org.anonvote.model.internal.welfare;

import org.anonvote.model.internal.Work;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.model.WeightedRule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.MeanStakes;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The best incentive-compatible rule when anonymity is not required. Each agent stands for U+ when for the reform, -U-
 * when against it and 0 when neutral, and the rule reforms when these sum above zero.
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

    public Shares shares() {
        return new Shares(
                environment,
                sum.shares(),
                means.unit().multiply(environment.outcomes()).shiftLeft(1));
    }

    public Work work() {
        return sum.work(environment.outcomeBits() + means.unit().bitLength(), environment.types());
    }
}
