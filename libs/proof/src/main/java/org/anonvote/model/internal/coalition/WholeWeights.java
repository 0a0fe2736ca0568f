package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.anonvote.model.Fractions;
import org.anonvote.model.OwnRule;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * One majority in the smallest whole numbers under which the same coalitions win.
 *
 * @param total the weight of all agents
 */
record WholeWeights(BigInteger[] weights, BigInteger quota, BigInteger total) {
    static WholeWeights of(OwnRule.Quota given, IntegerEnvironment environment) {
        BigInteger unit = Fractions.commonDenominator(given.weights());
        BigInteger[] scaled = Fractions.times(given.weights(), unit);
        BigInteger step = Arrays.stream(scaled).reduce(BigInteger.ZERO, BigInteger::gcd);
        BigInteger[] weights =
                Arrays.stream(scaled).map(weight -> weight.divide(step)).toArray(BigInteger[]::new);
        BigInteger above = given.quota().getNumerator().abs().multiply(unit);
        BigInteger below = given.quota().getDenominator().abs().multiply(step);
        return new WholeWeights(
                weights,
                above.add(below).subtract(BigInteger.ONE).divide(below),
                IntStream.range(0, weights.length)
                        .mapToObj(t -> weights[t].multiply(BigInteger.valueOf(environment.count(t))))
                        .reduce(BigInteger.ZERO, BigInteger::add));
    }
}
