package org.anonvote.model;

import org.apache.commons.numbers.fraction.BigFraction;

/** Proved bounds on a number that would be too costly to give exactly. Both ends are included. */
public record Interval(BigFraction lower, BigFraction upper) {
    public Interval {
        if (upper.subtract(lower).signum() < 0) {
            throw new InvalidInputException(
                    "", "the upper end " + Fractions.brief(upper) + " is below the lower end " + Fractions.brief(lower),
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
        return other.lower.subtract(lower).signum() >= 0 && upper.subtract(other.upper).signum() >= 0;
    }

    public BigFraction middle() {
        return isExact() ? lower : lower.add(upper).divide(2);
    }
}
