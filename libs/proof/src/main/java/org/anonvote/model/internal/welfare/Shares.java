package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import org.anonvote.model.internal.IntegerEnvironment;
import org.apache.commons.numbers.fraction.BigFraction;

/** What one agent of each type adds to a rule's welfare, as integers over {@code unit}. */
public record Shares(IntegerEnvironment environment, BigInteger[] each, BigInteger unit) {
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
