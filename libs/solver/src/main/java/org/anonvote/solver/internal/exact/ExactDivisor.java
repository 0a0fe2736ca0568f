package org.anonvote.solver.internal.exact;

import java.math.BigInteger;
import org.anonvote.model.Fractions;

/**
 * Divides many exact multiples of one long number by it, as a pivot of {@link Basis} does. When there is no remainder,
 * the quotient is the low bits of the product with the divisor's inverse modulo a power of two, and the JVM multiplies
 * far faster than it divides. Only an odd number has such an inverse, so factors of 2 are shifted out first.
 */
final class ExactDivisor {
    /** A divisor with fewer bits than this is used in an ordinary division. */
    private static final int LEAST_BITS = 1024;

    private final BigInteger divisor;

    /** The number of factors of 2 in the divisor. */
    private final int twos;

    /**
     * The inverse to as many bits as have been needed. Threads may race to extend it, and any of their results is
     * right.
     */
    private volatile Inverse inverse = new Inverse(BigInteger.ONE, 1);

    /** A value whose product with the divisor's odd part is 1 modulo {@code 2^bits}. */
    private record Inverse(BigInteger value, int bits) {}

    /** Prepares to divide by a positive number. */
    ExactDivisor(BigInteger divisor) {
        this.divisor = divisor;
        twos = divisor.getLowestSetBit();
    }

    /** Returns the quotient, which is right only if the division leaves no remainder. */
    BigInteger divide(BigInteger multiple) {
        if (multiple.signum() == 0 || divisor.bitLength() < LEAST_BITS) {
            return Fractions.quotient(multiple, divisor);
        }
        BigInteger magnitude = multiple.abs();
        int bits = magnitude.bitLength() - divisor.bitLength() + 1;
        BigInteger shifted = lowBits(magnitude.shiftRight(twos), bits);
        BigInteger quotient = lowBits(shifted.multiply(lowBits(inverse(bits), bits)), bits);
        return multiple.signum() < 0 ? quotient.negate() : quotient;
    }

    /**
     * Returns the inverse of the odd part d to at least this many bits. Each step {@code x = x (2 - d x)} of Newton's
     * iteration doubles the number of bits that are right.
     */
    private BigInteger inverse(int bits) {
        Inverse known = inverse;
        while (known.bits() < bits) {
            int doubled = 2 * known.bits();
            BigInteger product =
                    lowBits(lowBits(divisor.shiftRight(twos), doubled).multiply(known.value()), doubled);
            known = new Inverse(lowBits(known.value().multiply(BigInteger.TWO.subtract(product)), doubled), doubled);
            inverse = known;
        }
        return known.value();
    }

    /** Returns x modulo {@code 2^bits}, which is never negative. */
    private static BigInteger lowBits(BigInteger x, int bits) {
        return x.subtract(x.shiftRight(bits).shiftLeft(bits));
    }
}
