package org.anonvote.model.internal.tally;

import java.math.BigInteger;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;

/**
 * A linear function of a tally's column, such as its score. It can be evaluated exactly on an exact column, or
 * estimated on a rounded column with a proved bound on the error.
 *
 * <p>An exact column holds {@code Q_t * outcomes / total(t)}, and a rounded one holds the probability {@code Q_t}. So
 * the rounded factor of a slot is its coefficient divided by {@code total(t)}, and then by {@code 2^exponent()} to
 * bring the largest factor near 1. A factor that would be tiny is raised to the floor that {@link RoundedColumns}
 * describes.
 */
public final class LinearForm {
    /** A rounded factor that was raised to the floor is off by at most this much. */
    public static final double FACTOR_ERROR = Binary.powerOfTwo(RoundedColumns.FLOOR + 2);

    private final BigInteger[] coefficients;
    private final double[] rounded;
    private final int exponent;
    private final double relativeError;
    private final double absoluteError;

    /**
     * Rounds the form's factors, and works out the bounds on an estimate's error.
     *
     * @param coefficients for each slot, the factor of an exact column's entry
     */
    public LinearForm(IntegerEnvironment environment, BigInteger[] coefficients) {
        this.coefficients = coefficients;
        int types = environment.types();
        int largestPower = RoundedColumns.EMPTY;
        int[] powers = new int[coefficients.length];
        rounded = new double[coefficients.length];
        for (int slot = 0; slot < coefficients.length; slot++) {
            if (coefficients[slot].signum() != 0) {
                BigInteger total = environment.total(slot % types);
                rounded[slot] = Binary.mantissa(coefficients[slot]) / Binary.mantissa(total);
                powers[slot] = coefficients[slot].bitLength() - total.bitLength();
                largestPower = Math.max(largestPower, powers[slot]);
            }
        }
        for (int slot = 0; slot < coefficients.length; slot++) {
            rounded[slot] *= RoundedColumns.floored(Math.min(0, powers[slot] - largestPower));
        }
        exponent = largestPower;
        // Each rounding is given twice the unit roundoff. The convolution rounds K + 4 times for each agent, the dot
        // product once for each slot, and 16 more cover the conversions of a coefficient and an entry.
        relativeError =
                (environment.agents() * (environment.values() + 4.0) + coefficients.length + 16) * Math.ulp(1.0);
        // A term is a product of three numbers of at most 2: the form's factor, an entry's mantissa, and the power of
        // two that aligns the entry with its column. Any of them may have been raised to the floor.
        absoluteError = 16.0 * coefficients.length * Binary.powerOfTwo(RoundedColumns.FLOOR);
    }

    /** Returns the exact value at an exact column, or at a sum of such columns. */
    public BigInteger at(BigInteger[] column) {
        return Vectors.dot(coefficients, column);
    }

    /**
     * Estimates the value at a rounded column. The exact value is about the result times
     * {@code 2^(exponent() + the column's exponent) * outcomes}.
     */
    public double estimate(double[] entries) {
        return Vectors.dot(rounded, entries);
    }

    /** Returns a bound on the error of {@link #estimate}. It is 0 only when every term is exactly 0. */
    public double error(double[] entries) {
        double sum = 0;
        for (int slot = 0; slot < rounded.length; slot++) {
            sum += Math.abs(rounded[slot]) * entries[slot];
        }
        return sum == 0 ? 0 : sum * relativeError + absoluteError;
    }

    /** Returns a bound on an estimate's rounding error, as a share of the sum of its terms' absolute values. */
    public double relativeError() {
        return relativeError;
    }

    /**
     * Returns the power of two that was taken out of the rounded factors, or {@link RoundedColumns#EMPTY} if all are 0.
     */
    public int exponent() {
        return exponent;
    }

    /** Returns the rounded factor of each slot. Unless all are 0, the largest in magnitude is from 1/2 to 2. */
    public double[] rounded() {
        return rounded.clone();
    }
}
