package org.anonvote.experiments;

import org.anonvote.formats.text.Numerals;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;

/** Exact arithmetic on a sweep's parameters. */
sealed interface Expression {
    BigFraction at(GridPoint point);

    /** A number as written. */
    record Constant(BigFraction value) implements Expression {
        @Override
        public BigFraction at(GridPoint point) {
            return value;
        }
    }

    /** The parameter of the sweep's axis at this index. */
    record Parameter(int axis) implements Expression {
        @Override
        public BigFraction at(GridPoint point) {
            return point.coordinate(axis);
        }
    }

    /** One of {@code + - * / ^}. */
    record Operation(char operator, Expression left, Expression right) implements Expression {
        @Override
        public BigFraction at(GridPoint point) {
            BigFraction a = left.at(point);
            BigFraction b = right.at(point);
            return point.counted(
                    switch (operator) {
                        case '+' -> a.add(b);
                        case '-' -> a.subtract(b);
                        case '*' -> a.multiply(b);
                        case '/' -> a.divide(divisor(b));
                        default -> power(a, b);
                    });
        }

        private static BigFraction power(BigFraction base, BigFraction exponent) {
            if (!Numerals.isWhole(exponent)) {
                throw new InvalidInputException(
                        "",
                        "the power " + Fractions.brief(exponent) + " is not a whole number, so it cannot be exact",
                        "Use whole powers: for a square root, sweep over the root and square it.");
            }
            if (exponent.signum() == 0) {
                return BigFraction.ONE;
            }
            BigFraction factor = exponent.signum() < 0 ? divisor(base).reciprocal() : base;
            if (factor.signum() == 0 || factor.abs().equals(BigFraction.ONE)) {
                return exponent.getNumerator().testBit(0) ? factor : factor.abs();
            }
            // At most the length of the result, found before it is computed.
            GridPoint.requireShort(Math.max(1, Numerals.bits(factor) - 1) * Math.abs(exponent.doubleValue()));
            return factor.pow(Math.abs(exponent.intValue()));
        }

        private static BigFraction divisor(BigFraction number) {
            if (number.signum() == 0) {
                throw new InvalidInputException(
                        "", "the expression divides by zero", "Change it, or leave that point out of the grid.");
            }
            return number;
        }
    }
}
