package org.anonvote.model.internal;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/** Floating point without a limit on range: an integer x is {@code mantissa(x) * 2^x.bitLength()}. */
public final class Binary {
    private static final double LN_2 = StrictMath.log(2);
    private static final int KEPT_BITS = 62;

    private Binary() {}

    /** From 1/2 to 1 in magnitude, or 0; within one unit in the last place. */
    public static double mantissa(BigInteger x) {
        int dropped = Math.max(0, x.bitLength() - KEPT_BITS);
        return x.shiftRight(dropped).longValue() * powerOfTwo(dropped - x.bitLength());
    }

    /** {@code 2^exponent} for an exponent up to 1023, and 0 below the range of normal doubles. */
    public static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((long) Math.max(0, exponent + Double.MAX_EXPONENT) << 52);
    }

    /** {@code a / b}, within a few units in the last place unless it underflows. */
    public static double quotient(BigInteger a, BigInteger b) {
        return Math.scalb(mantissa(a) / mantissa(b), a.bitLength() - b.bitLength());
    }

    /** log2 |x|, and negative infinity at 0. */
    public static double log2(double x) {
        return Math.log(Math.abs(x)) / LN_2;
    }

    /** log2 |x|, and negative infinity at 0. */
    public static double log2(BigInteger x) {
        return log2(mantissa(x)) + x.bitLength();
    }

    /** {@code x * 2^exponent}, exactly. */
    public static BigFraction exactly(double x, int exponent) {
        BigFraction power = BigFraction.of(BigInteger.ONE.shiftLeft(Math.abs(exponent)));
        return exponent < 0
                ? BigFraction.from(x).divide(power)
                : BigFraction.from(x).multiply(power);
    }
}
