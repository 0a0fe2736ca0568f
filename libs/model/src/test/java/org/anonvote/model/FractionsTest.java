package org.anonvote.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** The shortcuts for short numbers, on both sides of where a long ends. */
class FractionsTest {
    @Test
    void quotientsCommonDenominatorsAndTextAgreeWithLongArithmetic() {
        Random random = new Random(1);
        for (int i = 0; i < 5_000; i++) {
            BigInteger a = new BigInteger(1 + random.nextInt(70), random).add(BigInteger.ONE);
            BigInteger b = new BigInteger(1 + random.nextInt(70), random).add(BigInteger.ONE);
            BigInteger signed = random.nextBoolean() ? b : b.negate();

            assertThat(Fractions.quotient(a.negate(), signed))
                    .isEqualTo(a.negate().divide(signed));
            assertThat(Fractions.commonDenominator(
                            List.of(BigFraction.of(BigInteger.ONE, a), BigFraction.of(BigInteger.ONE, signed))))
                    .isEqualTo(a.multiply(b).divide(a.gcd(b)));
            BigInteger common = a.gcd(b);
            assertThat(Fractions.text(BigFraction.of(a, signed)))
                    .isEqualTo(a.divide(common).multiply(BigInteger.valueOf(signed.signum()))
                            + (b.equals(common) ? "" : "/" + b.divide(common)));
        }
    }
}
