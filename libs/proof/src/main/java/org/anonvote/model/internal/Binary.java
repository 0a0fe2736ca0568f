package org.anonvote.model.internal;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Converts between doubles and numbers that are far outside their range. An integer x is split into a double and a
 * power of two, {@code mantissa(x) * 2^x.bitLength()}, and the caller keeps track of the exponent.
 */
public final class Binary {
    private static final double LN_2 = StrictMath.log(2);

    /** This many leading bits fit in a long with their sign, and are more than the 53 that a double keeps. */
    private static final int KEPT_BITS = 62;

    private Binary() {}

    /**
     * Returns {@code x / 2^x.bitLength()} within one unit in the last place. Its magnitude is from 1/2 to 1, unless x
     * is 0.
     */
    public static double mantissa(BigInteger x) {
        int dropped = Math.max(0, x.bitLength() - KEPT_BITS);
        return x.shiftRight(dropped).longValue() * powerOfTwo(dropped - x.bitLength());
    }

    /** Returns {@code 2^exponent} for an exponent up to 1023, and 0 below the range of normal doubles. */
    public static double powerOfTwo(int exponent) {
        // A double whose 52 fraction bits are 0 is a power of two, or is 0 if its biased exponent is 0 too.
        long biasedExponent = Math.max(0, exponent + Double.MAX_EXPONENT);
        return Double.longBitsToDouble(biasedExponent << 52);
    }

    /** Returns {@code a / b}, within a few units in the last place unless it underflows. */
    public static double quotient(BigInteger a, BigInteger b) {
        return Math.scalb(mantissa(a) / mantissa(b), a.bitLength() - b.bitLength());
    }

    /** Returns log2 |x|, which is negative infinity at 0. */
    public static double log2(double x) {
        return Math.log(Math.abs(x)) / LN_2;
    }

    /** Returns log2 |x|, which is negative infinity at 0. */
    public static double log2(BigInteger x) {
        return log2(mantissa(x)) + x.bitLength();
    }

    /** Returns {@code x * 2^exponent} with no rounding. */
    public static BigFraction exactly(double x, int exponent) {
        BigFraction power = BigFraction.of(BigInteger.ONE.shiftLeft(Math.abs(exponent)));
        return exponent < 0
                ? BigFraction.from(x).divide(power)
                : BigFraction.from(x).multiply(power);
    }
}
