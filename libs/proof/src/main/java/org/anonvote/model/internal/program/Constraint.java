package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.function.IntFunction;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * A row on one type's interim probabilities, in the units of a column: the factors times the entries of values {@code
 * first}, {@code first + 1} and so on add up to the side or, in an inequality, to at most the side.
 *
 * @param label unique within a program, with types and values counted from 1
 * @param unit the factors over this are the coefficients of the interim probabilities, as the model writes the row
 * @param breach what is wrong with a rule whose sum is above the side (1) or below it (-1)
 */
public record Constraint(
        String label,
        int type,
        int first,
        BigInteger[] factors,
        BigInteger unit,
        boolean inequality,
        BigInteger side,
        IntFunction<String> breach) {

    /** The left-hand side, for a column or a sum of columns. */
    public BigInteger at(IntegerEnvironment environment, BigInteger[] column) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < factors.length; i++) {
            sum = sum.add(factors[i].multiply(column[environment.slot(type, first + i)]));
        }
        return sum;
    }
}
