package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.apache.commons.numbers.fraction.BigFraction;

/** What one agent of each of the body's types adds to a rule's welfare, as integers over {@code unit}. */
public record Shares(IntegerEnvironment environment, BigInteger[] each, BigInteger unit) {
    /** Of a rule whose columns add up to {@code sums / sumsUnit}. */
    public static Shares ofSums(IntegerEnvironment environment, BigInteger[] sums, BigInteger sumsUnit) {
        BigInteger[] each = Vectors.zeros(environment.bodyTypes());
        for (int s = 0; s < environment.questions(); s++) {
            IntegerEnvironment question = environment.question(s);
            for (int t = 0; t < each.length; t++) {
                BigInteger own = BigInteger.ZERO;
                for (int v = 0; v < environment.values(); v++) {
                    BigInteger chance = sums[environment.slot(environment.typeOn(s, t), v)];
                    own = own.add(
                            question.weight(t, v).multiply(question.stake(t, v)).multiply(chance));
                }
                each[t] = each[t].add(own.multiply(environment.welfareFactor(s)));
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
