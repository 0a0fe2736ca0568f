package org.anonvote.solver.internal.exact;

import java.math.BigInteger;
import org.anonvote.model.Fractions;

/**
 * Divides multiples of one long number by it. When nothing remains, the quotient's bits are the low bits of the
 * product with the divisor's inverse modulo a power of two, and the JVM multiplies far faster than it divides.
 */
final class ExactDivisor {
    private static final int LEAST_BITS = 1024;

    private final BigInteger divisor;
    private final int twos;
    private volatile Inverse inverse = new Inverse(BigInteger.ONE, 1);

    /** {@code value * odd part of the divisor = 1} modulo 2 to the power {@code bits}. */
    private record Inverse(BigInteger value, int bits) {}

    /** @param divisor positive */
    ExactDivisor(BigInteger divisor) {
        this.divisor = divisor;
        twos = divisor.getLowestSetBit();
    }

    BigInteger divide(BigInteger multiple) {
        if (multiple.signum() == 0 || divisor.bitLength() < LEAST_BITS) {
            return Fractions.quotient(multiple, divisor);
        }
        BigInteger magnitude = multiple.abs();
        int bits = magnitude.bitLength() - divisor.bitLength() + 1;
        BigInteger quotient = low(low(magnitude.shiftRight(twos), bits).multiply(low(inverse(bits), bits)), bits);
        return multiple.signum() < 0 ? quotient.negate() : quotient;
    }

    /** Newton's iteration doubles the number of correct bits. */
    private BigInteger inverse(int bits) {
        Inverse known = inverse;
        while (known.bits() < bits) {
            int doubled = 2 * known.bits();
            BigInteger product = low(low(divisor.shiftRight(twos), doubled).multiply(known.value()), doubled);
            known = new Inverse(low(known.value().multiply(BigInteger.TWO.subtract(product)), doubled), doubled);
            inverse = known;
        }
        return known.value();
    }

    private static BigInteger low(BigInteger x, int bits) {
        return x.subtract(x.shiftRight(bits).shiftLeft(bits));
    }
}
