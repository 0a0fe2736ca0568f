package org.anonvote.model;

import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** The ways in which two welfare levels are compared. */
public enum Ratio {
    CARDINAL_OVER_ORDINAL("cardinalOverOrdinal"),
    ORDINAL_OVER_WEIGHTED("ordinalOverWeighted"),
    CARDINAL_OVER_WEIGHTED("cardinalOverWeighted"),
    /** (cardinal - ordinal) / (weighted - ordinal). */
    LOSS_RECOVERED("lossRecovered");

    private final String key;

    Ratio(String key) {
        this.key = key;
    }

    /** The ratio's name in documents. */
    public String key() {
        return key;
    }

    /** The exact ratio. Empty where the divisor is 0, and where it needs a level that is only bracketed. */
    public Optional<BigFraction> of(Welfare welfare) {
        return this == CARDINAL_OVER_ORDINAL
                ? quotient(welfare.cardinal(), welfare.ordinal())
                : Optional.ofNullable(welfare.weighted()).flatMap(weighted -> at(welfare, weighted));
    }

    /**
     * Proved bounds on the ratio, which are equal if it is exact. Empty where the divisor may be 0. No ratio rises with
     * the weighted level, so the ends of that level's interval give the ends of this one.
     */
    public Optional<Interval> within(Welfare welfare) {
        Interval weighted = welfare.weightedInterval();
        if (weighted.isExact()) {
            return at(welfare, weighted.lower()).map(Interval::of);
        }
        // The weighted level is never below the cardinal one, even where its bracket reaches lower.
        BigFraction least = weighted.lower().compareTo(welfare.cardinal()) < 0 ? welfare.cardinal() : weighted.lower();
        return at(welfare, weighted.upper())
                .flatMap(lower -> at(welfare, least).map(upper -> new Interval(lower, upper)));
    }

    private Optional<BigFraction> at(Welfare welfare, BigFraction weighted) {
        return switch (this) {
            case CARDINAL_OVER_ORDINAL -> quotient(welfare.cardinal(), welfare.ordinal());
            case ORDINAL_OVER_WEIGHTED -> quotient(welfare.ordinal(), weighted);
            case CARDINAL_OVER_WEIGHTED -> quotient(welfare.cardinal(), weighted);
            case LOSS_RECOVERED ->
                quotient(welfare.cardinal().subtract(welfare.ordinal()), weighted.subtract(welfare.ordinal()));
        };
    }

    private static Optional<BigFraction> quotient(BigFraction a, BigFraction b) {
        if (b.signum() == 0) {
            return Optional.empty();
        }
        return Optional.of(a.equals(b) ? BigFraction.ONE : a.divide(b));
    }
}
