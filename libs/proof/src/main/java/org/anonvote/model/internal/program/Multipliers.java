package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.Arrays;
import org.anonvote.model.internal.Vectors;

/** One multiplier for each row, over a common positive denominator. */
public record Multipliers(BigInteger[] numerators, BigInteger denominator) {
    public static Multipliers zeros(int rows) {
        return new Multipliers(Vectors.zeros(rows), BigInteger.ONE);
    }

    /** These, and then those of further rows. */
    Multipliers followedBy(Multipliers more) {
        if (more.numerators.length == 0) {
            return this;
        }
        BigInteger[] all =
                Arrays.copyOf(Vectors.times(numerators, more.denominator), numerators.length + more.numerators.length);
        System.arraycopy(
                Vectors.times(more.numerators, denominator), 0, all, numerators.length, more.numerators.length);
        return new Multipliers(all, denominator.multiply(more.denominator));
    }
}
