package org.anonvote.solver.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactDivisorTest {
    @Test
    void undoesMultiplicationAtEveryLengthAndSign() {
        Random random = new Random(5);
        for (int trial = 0; trial < 200; trial++) {
            BigInteger divisor = new BigInteger(1 + random.nextInt(4000), random)
                    .add(BigInteger.ONE)
                    .shiftLeft(random.nextInt(3) * 100);
            ExactDivisor exact = new ExactDivisor(divisor);
            for (int bits : new int[] {0, 1, 64, 5000, 700}) {
                BigInteger quotient =
                        new BigInteger(bits, random).multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : -1));
                assertThat(exact.divide(quotient.multiply(divisor))).isEqualTo(quotient);
            }
        }
    }
}
