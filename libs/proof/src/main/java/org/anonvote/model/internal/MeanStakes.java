package org.anonvote.model.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.model.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;

/** Each type's mean stake over its values of one sign: U+ and -U-, as integers over {@link #unit}. */
public final class MeanStakes {
    private final BigInteger unit;
    private final BigInteger[] means;

    MeanStakes(IntegerEnvironment environment) {
        List<BigFraction> all = new ArrayList<>();
        for (int t = 0; t < environment.types(); t++) {
            for (int sign = -1; sign <= 1; sign++) {
                BigInteger stake = environment.sideStake(t, sign);
                all.add(
                        stake.signum() == 0
                                ? BigFraction.ZERO
                                : BigFraction.of(
                                        stake, environment.sideWeight(t, sign).multiply(environment.stakeUnit())));
            }
        }
        unit = Fractions.commonDenominator(all, Fractions.MOST_BITS);
        means = Fractions.times(all, unit);
    }

    public BigInteger of(int t, int sign) {
        return means[3 * t + 1 + sign];
    }

    public BigInteger unit() {
        return unit;
    }
}
