package org.anonvote.model.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.model.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Each type's expected stake, given the sign of its value. The model writes U+ for this mean on the positive side, and
 * -U- for the one on the negative side. The mean is 0 for neutrals, and for a sign that the type never takes.
 */
public final class MeanStakes {
    private final BigInteger unit;

    /** Each type has three entries in turn, for the signs -1, 0 and 1. */
    private final BigInteger[] means;

    MeanStakes(IntegerEnvironment environment) {
        List<BigFraction> all = new ArrayList<>();
        for (int t = 0; t < environment.types(); t++) {
            for (int sign = -1; sign <= 1; sign++) {
                all.add(environment.meanStake(t, sign));
            }
        }
        unit = Fractions.commonDenominator(all, Fractions.MOST_BITS);
        means = Fractions.times(all, unit);
    }

    /** Returns the type's mean stake on the side of this sign, as a numerator over {@link #unit}. */
    public BigInteger of(int t, int sign) {
        return means[3 * t + 1 + sign];
    }

    public BigInteger unit() {
        return unit;
    }
}
