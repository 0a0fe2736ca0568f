package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.anonvote.model.Fractions;
import org.anonvote.model.WeightedRule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The best incentive-compatible rule when anonymity is not required. Each agent stands for U+ when for the reform
 * and -U- when against it, and the rule reforms when these sum above zero.
 */
public final class WeightedMajority {
    private final IntegerEnvironment environment;
    private final BigFraction[] gains;
    private final BigFraction[] losses;
    private final BigInteger unit;
    private final IndependentSum sum;

    public WeightedMajority(IntegerEnvironment environment) {
        this.environment = environment;
        gains = new BigFraction[environment.types()];
        losses = new BigFraction[environment.types()];
        Arrays.setAll(gains, t -> meanStake(t, true));
        Arrays.setAll(losses, t -> meanStake(t, false));
        List<BigFraction> all = new ArrayList<>(List.of(gains));
        all.addAll(List.of(losses));
        unit = Fractions.commonDenominator(all, Fractions.MOST_BITS);
        sum = new IndependentSum(
                environment,
                t -> new IndependentSum.Distribution(
                        Fractions.times(List.of(losses[t], gains[t]), unit),
                        new BigInteger[] {environment.sideWeight(t, false), environment.sideWeight(t, true)}),
                agents -> Double.POSITIVE_INFINITY);
    }

    public WeightedRule rule() {
        List<BigFraction> weights = new ArrayList<>();
        BigInteger quota = BigInteger.ZERO;
        for (int t = 0; t < gains.length; t++) {
            weights.add(gains[t].subtract(losses[t]));
            quota = quota.subtract(Fractions.times(losses[t], unit).multiply(BigInteger.valueOf(environment.count(t))));
        }
        return new WeightedRule(weights, BigFraction.of(quota, unit));
    }

    public BigFraction welfare() {
        return BigFraction.of(sum.positivePart(), unit.multiply(environment.outcomes()));
    }

    public Work work() {
        return Work.of(sum, environment.outcomeBits() + unit.bitLength());
    }

    private BigFraction meanStake(int t, boolean positive) {
        return BigFraction.of(
                environment.sideStake(t, positive),
                environment.sideWeight(t, positive).multiply(environment.stakeUnit()));
    }
}
