package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.Evaluation;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The three indices of voting power. An agent's <em>swings</em> are the coalitions of the others that win with it and
 * lose without it. If it has {@code s_k} swings of size k, and s in all, then
 *
 * <pre>
 *   Penrose        = s / 2^(n - 1)
 *   Banzhaf        = s / (the sum of s over all agents)
 *   Shapley-Shubik = (the sum over k of s_k * k! * (n - 1 - k)!) / n!
 * </pre>
 */
record PowerIndices(IntegerEnvironment environment) {
    /**
     * Gives a coalition of k agents the mass 2^(nk). There are fewer than 2^n coalitions of the others, so the k-th
     * digit of a total mass, in base 2^n, counts those of size k.
     */
    Odds bySize() {
        return new Odds(BigInteger.ONE.shiftLeft(environment.agents()), BigInteger.ONE);
    }

    /**
     * Returns the indices of one agent of each type.
     *
     * @param wins for each type, the masses under {@link #bySize} of the others' coalitions that win with the agent and
     *     without it
     */
    List<Evaluation.Power> of(Odds[] wins) {
        int n = environment.agents();
        BigInteger[] factorials = new BigInteger[n + 1];
        factorials[0] = BigInteger.ONE;
        for (int k = 1; k <= n; k++) {
            factorials[k] = factorials[k - 1].multiply(BigInteger.valueOf(k));
        }
        BigInteger[] swings = Vectors.zeros(wins.length);
        BigInteger[] orders = Vectors.zeros(wins.length);
        BigInteger digitMask = bySize().in().subtract(BigInteger.ONE);
        for (int t = 0; t < wins.length; t++) {
            // No weight is negative, so a coalition that wins without the agent also wins with it. The rest are its
            // swings.
            BigInteger digits = wins[t].in().subtract(wins[t].out());
            for (int k = 0; k < n; k++, digits = digits.shiftRight(n)) {
                BigInteger ofSize = digits.and(digitMask);
                swings[t] = swings[t].add(ofSize);
                orders[t] = orders[t].add(ofSize.multiply(factorials[k]).multiply(factorials[n - 1 - k]));
            }
        }
        BigInteger allSwings = IntStream.range(0, wins.length)
                .mapToObj(t -> swings[t].multiply(BigInteger.valueOf(environment.count(t))))
                .reduce(BigInteger.ZERO, BigInteger::add);
        List<Evaluation.Power> power = new ArrayList<>();
        for (int t = 0; t < wins.length; t++) {
            power.add(new Evaluation.Power(
                    BigFraction.of(swings[t], BigInteger.ONE.shiftLeft(n - 1)),
                    BigFraction.of(swings[t], allSwings),
                    BigFraction.of(orders[t], factorials[n])));
        }
        return power;
    }
}
