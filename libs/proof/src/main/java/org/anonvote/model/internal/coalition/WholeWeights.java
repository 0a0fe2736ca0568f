package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.Fractions;
import org.anonvote.model.OwnRule;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * One majority, rescaled so that its weights are whole numbers with no common divisor. The same coalitions win.
 *
 * @param weights the weight of one agent of each type
 * @param quota the least total weight that wins
 * @param total the weight of all agents
 */
record WholeWeights(BigInteger[] weights, BigInteger quota, BigInteger total) {
    /** Rescales each majority of a rule, and puts the one with the least total weight first. */
    static List<WholeWeights> byRisingTotal(OwnRule.Majorities rule, IntegerEnvironment environment) {
        return rule.quotas().stream()
                .map(quota -> of(quota, environment))
                .sorted(Comparator.comparing(WholeWeights::total))
                .toList();
    }

    private static WholeWeights of(OwnRule.Quota given, IntegerEnvironment environment) {
        BigInteger unit = Fractions.commonDenominator(given.weights());
        BigInteger[] scaled = Fractions.times(given.weights(), unit);
        BigInteger divisor = Arrays.stream(scaled).reduce(BigInteger.ZERO, BigInteger::gcd);
        BigInteger[] weights =
                Arrays.stream(scaled).map(weight -> weight.divide(divisor)).toArray(BigInteger[]::new);
        // A coalition's weight is whole, so the rescaled quota can be rounded up.
        BigInteger numerator = given.quota().getNumerator().abs().multiply(unit);
        BigInteger denominator = given.quota().getDenominator().abs().multiply(divisor);
        BigInteger quota = numerator.add(denominator).subtract(BigInteger.ONE).divide(denominator);
        BigInteger total = IntStream.range(0, weights.length)
                .mapToObj(t -> weights[t].multiply(BigInteger.valueOf(environment.count(t))))
                .reduce(BigInteger.ZERO, BigInteger::add);
        return new WholeWeights(weights, quota, total);
    }
}
