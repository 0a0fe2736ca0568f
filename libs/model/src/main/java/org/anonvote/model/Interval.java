package org.anonvote.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;

/** Proved bounds on a number that would be too costly to give exactly. Both ends are included. */
public record Interval(BigFraction lower, BigFraction upper) {
    public Interval {
        if (upper.subtract(lower).signum() < 0) {
            throw new InvalidInputException(
                    "",
                    "the upper end " + Fractions.brief(upper) + " is below the lower end " + Fractions.brief(lower),
                    "Use the result as it was given.");
        }
    }

    /** The interval of a number that is known exactly. */
    public static Interval of(BigFraction exact) {
        return new Interval(exact, exact);
    }

    public boolean isExact() {
        return lower.equals(upper);
    }

    public boolean contains(Interval other) {
        return other.lower.subtract(lower).signum() >= 0
                && upper.subtract(other.upper).signum() >= 0;
    }

    public Interval plus(Interval other) {
        return new Interval(lower.add(other.lower), upper.add(other.upper));
    }

    public Interval minus(Interval other) {
        return plus(new Interval(other.upper.negate(), other.lower.negate()));
    }

    /** Multiplies by a factor that is not negative. */
    public Interval times(BigFraction factor) {
        return new Interval(lower.multiply(factor), upper.multiply(factor));
    }

    /** Divides by an interval whose lower end is positive. */
    public Interval over(Interval divisor) {
        return new Interval(
                lower.divide(lower.signum() < 0 ? divisor.lower : divisor.upper),
                upper.divide(upper.signum() < 0 ? divisor.upper : divisor.lower));
    }

    /** The narrowest interval around this one whose ends are decimals of so many digits. */
    public Interval outward(int digits) {
        return new Interval(
                decimal(lower, new MathContext(digits, RoundingMode.FLOOR)),
                decimal(upper, new MathContext(digits, RoundingMode.CEILING)));
    }

    private static BigFraction decimal(BigFraction x, MathContext rounding) {
        BigDecimal rounded = new BigDecimal(x.getNumerator()).divide(new BigDecimal(x.getDenominator()), rounding);
        return BigFraction.of(rounded.unscaledValue())
                .multiply(BigFraction.of(10).pow(-rounded.scale()));
    }

    public BigFraction middle() {
        return isExact() ? lower : lower.add(upper).divide(2);
    }
}
