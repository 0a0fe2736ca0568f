package org.anonvote.model.internal.majority;

import java.math.BigInteger;
import org.anonvote.model.internal.Binary;

/**
 * Proved bounds on a number that may be far outside the range of a double: it is from {@code low} to {@code high}, times
 * 2 to the exponent. A sum keeps what is known of its terms' signs, and an exact 0 stays exact.
 */
record ScaledRange(double low, double high, int exponent) {
    static final ScaledRange ZERO = new ScaledRange(0, 0, 0);

    /** The range of this fraction, which is tight and knows its sign. */
    static ScaledRange of(BigInteger numerator, BigInteger denominator) {
        double quotient = Binary.mantissa(numerator) / Binary.mantissa(denominator);
        double error = 8 * Math.ulp(1.0) * Math.abs(quotient);
        return new ScaledRange(quotient - error, quotient + error, numerator.bitLength() - denominator.bitLength());
    }

    boolean isNegative() {
        return high < 0;
    }

    /** Whether it is not known if the number is negative. */
    boolean isInDoubt() {
        return low < 0 && high >= 0;
    }

    /** The range of the larger of the number and 0. */
    ScaledRange positivePart() {
        return low >= 0 ? this : new ScaledRange(0, Math.max(0, high), exponent);
    }

    /** The range of the smaller of the number and 0. */
    ScaledRange negativePart() {
        return high <= 0 ? this : new ScaledRange(Math.min(0, low), 0, exponent);
    }

    ScaledRange plus(ScaledRange other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        int common = Math.max(magnitude(), other.magnitude());
        // Each end is moved out by two doubles, which covers one rounding and the underflow of both terms.
        double least = Math.scalb(low, exponent - common) + Math.scalb(other.low, other.exponent - common);
        double most = Math.scalb(high, exponent - common) + Math.scalb(other.high, other.exponent - common);
        least = Math.nextDown(Math.nextDown(least));
        most = Math.nextUp(Math.nextUp(most));
        return new ScaledRange(
                low >= 0 && other.low >= 0 ? Math.max(0, least) : least,
                high <= 0 && other.high <= 0 ? Math.min(0, most) : most,
                common);
    }

    /** The range of the product with a number whose range is positive and near 1, as {@link #of} gives it. */
    ScaledRange timesPositive(ScaledRange factor) {
        return new ScaledRange(
                low == 0 ? 0 : Math.nextDown(low * (low < 0 ? factor.high : factor.low)),
                high == 0 ? 0 : Math.nextUp(high * (high < 0 ? factor.low : factor.high)),
                exponent + factor.exponent);
    }

    private boolean isZero() {
        return low == 0 && high == 0;
    }

    private int magnitude() {
        return exponent + Math.getExponent(Math.max(Math.abs(low), Math.abs(high)));
    }
}
