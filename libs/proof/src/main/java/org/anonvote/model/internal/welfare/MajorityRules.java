package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.List;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.apache.commons.numbers.fraction.BigFraction;

/** Every qualified majority rule, from the distribution of the number of supporters. */
public final class MajorityRules {
    private static final int GRAIN = 16;

    private final IntegerEnvironment environment;
    /** {@code [t][k]}: the weight with which at least k of the others, as type t sees them, are supporters. */
    private final BigInteger[][] atLeast;
    /** The welfare of threshold k + 1, over the welfare unit. */
    private final BigInteger[] welfare;

    private final int best;

    public MajorityRules(IntegerEnvironment environment) {
        this.environment = environment;
        BigInteger[] supporters = supporters(environment);
        atLeast = new BigInteger[environment.types()][];
        welfare = Vectors.zeros(environment.agents());
        for (int t = 0; t < environment.types(); t++) {
            atLeast[t] = othersAtLeast(supporters, environment.sideWeight(t, -1), environment.sideWeight(t, 1));
            BigInteger count = BigInteger.valueOf(environment.count(t));
            BigInteger gain = environment.sideStake(t, 1).multiply(count);
            BigInteger loss = environment.sideStake(t, -1).multiply(count);
            for (int k = 0; k < welfare.length; k++) {
                welfare[k] = welfare[k].add(gain.multiply(atLeast[t][k])).add(loss.multiply(atLeast[t][k + 1]));
            }
        }
        int top = 0;
        for (int k = 1; k < welfare.length; k++) {
            top = welfare[k].compareTo(welfare[top]) > 0 ? k : top;
        }
        best = top + 1;
    }

    /** The smallest threshold with the most welfare. */
    public int best() {
        return best;
    }

    /** The welfare of thresholds 1 to n. */
    public List<BigFraction> welfare() {
        BigInteger unit = environment.welfareUnit();
        BigFraction[] reduced = new BigFraction[welfare.length];
        Chunks.forEach(0, welfare.length, GRAIN, Deadline.never(), (from, to) -> {
            for (int k = from; k < to; k++) {
                reduced[k] = BigFraction.of(welfare[k], unit);
            }
        });
        return List.of(reduced);
    }

    /** The summed columns of the tallies at which this threshold reforms. */
    public BigInteger[] sums(int threshold) {
        BigInteger[] sums = new BigInteger[environment.slots()];
        for (int t = 0; t < environment.types(); t++) {
            for (int v = 0; v < environment.values(); v++) {
                sums[environment.slot(t, v)] = atLeast[t][v < environment.negatives() ? threshold : threshold - 1];
            }
        }
        return sums;
    }

    /** The coefficients of the product over all agents of (against + for * x). */
    private static BigInteger[] supporters(IntegerEnvironment environment) {
        BigInteger[] product = Vectors.zeros(environment.agents() + 1);
        product[0] = BigInteger.ONE;
        int degree = 0;
        for (int t = 0; t < environment.types(); t++) {
            BigInteger against = environment.sideWeight(t, -1);
            BigInteger inFavour = environment.sideWeight(t, 1);
            for (int agent = 0; agent < environment.count(t); agent++) {
                for (int k = ++degree; k > 0; k--) {
                    product[k] = product[k].multiply(against).add(product[k - 1].multiply(inFavour));
                }
                product[0] = product[0].multiply(against);
            }
        }
        return product;
    }

    /** Divides one agent's factor out of the product, from the top, and sums the tail on the way. */
    private static BigInteger[] othersAtLeast(BigInteger[] supporters, BigInteger against, BigInteger inFavour) {
        BigInteger[] tail = Vectors.zeros(supporters.length);
        BigInteger exactly = BigInteger.ZERO;
        for (int k = supporters.length - 2; k >= 0; k--) {
            exactly = supporters[k + 1].subtract(exactly.multiply(against)).divide(inFavour);
            tail[k] = tail[k + 1].add(exactly);
        }
        return tail;
    }
}
