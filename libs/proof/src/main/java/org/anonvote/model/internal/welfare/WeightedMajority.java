package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.model.WeightedRule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.MeanStakes;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The best incentive-compatible rule when anonymity is not required. Each agent stands for U+ when for the reform
 * and -U- when against it, and the rule reforms when these sum above zero.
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
                t -> new IndependentSum.Distribution(
                        new BigInteger[] {means.of(t, -1), means.of(t, 1)},
                        new BigInteger[] {environment.sideWeight(t, -1), environment.sideWeight(t, 1)}),
                agents -> Double.POSITIVE_INFINITY);
    }

    public WeightedRule rule() {
        List<BigFraction> weights = new ArrayList<>();
        BigInteger quota = BigInteger.ZERO;
        for (int t = 0; t < environment.types(); t++) {
            weights.add(BigFraction.of(means.of(t, 1).subtract(means.of(t, -1)), means.unit()));
            quota = quota.subtract(means.of(t, -1).multiply(BigInteger.valueOf(environment.count(t))));
        }
        return new WeightedRule(weights, BigFraction.of(quota, means.unit()));
    }

    public BigFraction welfare() {
        return BigFraction.of(sum.positivePart(), means.unit().multiply(environment.outcomes()));
    }

    public Work work() {
        return Work.of(sum, environment.outcomeBits() + means.unit().bitLength());
    }
}
