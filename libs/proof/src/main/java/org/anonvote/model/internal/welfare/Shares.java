package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.apache.commons.numbers.fraction.BigFraction;

/** What one agent of each type adds to a rule's welfare, as integers over {@code unit}. */
public record Shares(IntegerEnvironment environment, BigInteger[] each, BigInteger unit) {
    /** Of a rule whose columns add up to {@code sums / sumsUnit}. */
    public static Shares ofSums(IntegerEnvironment environment, BigInteger[] sums, BigInteger sumsUnit) {
        BigInteger[] each = Vectors.zeros(environment.types());
        for (int t = 0; t < each.length; t++) {
            for (int v = 0; v < environment.values(); v++) {
                each[t] = each[t].add(environment
                        .weight(t, v)
                        .multiply(environment.stake(t, v))
                        .multiply(sums[environment.slot(t, v)]));
            }
        }
        return new Shares(environment, each, sumsUnit.multiply(environment.welfareUnit()));
    }

    public BigFraction welfare() {
        BigInteger sum = BigInteger.ZERO;
        for (int t = 0; t < each.length; t++) {
            sum = sum.add(each[t].multiply(BigInteger.valueOf(environment.count(t))));
        }
        return BigFraction.of(sum, unit);
    }

    /** {@code u_t}: the agent's own expected value, so without its welfare weight. */
    public BigFraction payoff(int t) {
        BigFraction weight = environment.environment().types().get(t).welfareWeight();
        return BigFraction.of(each[t].multiply(weight.getDenominator()), unit.multiply(weight.getNumerator()));
    }
}
