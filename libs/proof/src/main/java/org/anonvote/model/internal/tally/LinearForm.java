package org.anonvote.model.internal.tally;

import java.math.BigInteger;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;

/** A linear function of a column, such as a score: exact, and estimated with a proved bound on the error. */
public final class LinearForm {
    /** How far a tiny rounded factor can be off, for being raised to the floor. */
    public static final double FACTOR_ERROR = Binary.powerOfTwo(RoundedColumns.FLOOR + 2);

    private final BigInteger[] coefficients;
    private final double[] rounded;
    private final int exponent;
    private final double relativeError;
    private final double absoluteError;

    /** @param coefficients for each slot, the factor of a column's integer entry */
    public LinearForm(IntegerEnvironment environment, BigInteger[] coefficients) {
        this.coefficients = coefficients;
        int types = environment.types();
        int top = RoundedColumns.EMPTY;
        int[] powers = new int[coefficients.length];
        rounded = new double[coefficients.length];
        for (int slot = 0; slot < coefficients.length; slot++) {
            if (coefficients[slot].signum() != 0) {
                BigInteger total = environment.total(slot % types);
                rounded[slot] = Binary.mantissa(coefficients[slot]) / Binary.mantissa(total);
                powers[slot] = coefficients[slot].bitLength() - total.bitLength();
                top = Math.max(top, powers[slot]);
            }
        }
        for (int slot = 0; slot < coefficients.length; slot++) {
            rounded[slot] *= RoundedColumns.floored(Math.min(0, powers[slot] - top));
        }
        exponent = top;
        // Twice the unit roundoff for each rounding: those of the convolution, the coefficient and the dot product.
        relativeError =
                (environment.agents() * (environment.values() + 4.0) + coefficients.length + 16) * Math.ulp(1.0);
        // A term has three factors of at most 2, and any of them may have been raised to the floor.
        absoluteError = 16.0 * coefficients.length * Binary.powerOfTwo(RoundedColumns.FLOOR);
    }

    public BigInteger at(BigInteger[] column) {
        return Vectors.dot(coefficients, column);
    }

    /** The exact value is about {@code estimate * 2^(exponent() + the column's exponent) * outcomes}. */
    public double estimate(double[] entries) {
        return Vectors.dot(rounded, entries);
    }

    /** How far {@link #estimate} can be off. It is 0 only when every term is exactly 0. */
    public double error(double[] entries) {
        double sum = 0;
        for (int slot = 0; slot < rounded.length; slot++) {
            sum += Math.abs(rounded[slot]) * entries[slot];
        }
        return sum == 0 ? 0 : sum * relativeError + absoluteError;
    }

    /** The error of an estimate, against the sum of its terms' sizes. */
    public double relativeError() {
        return relativeError;
    }

    public int exponent() {
        return exponent;
    }

    /** The factors of a rounded column's entries; the largest is from 1/2 to 2. */
    public double[] rounded() {
        return rounded.clone();
    }
}
