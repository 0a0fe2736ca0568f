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

    /** Empty where the divisor is 0. */
    public Optional<BigFraction> of(Welfare welfare) {
        return switch (this) {
            case CARDINAL_OVER_ORDINAL -> quotient(welfare.cardinal(), welfare.ordinal());
            case ORDINAL_OVER_WEIGHTED -> quotient(welfare.ordinal(), welfare.weighted());
            case CARDINAL_OVER_WEIGHTED -> quotient(welfare.cardinal(), welfare.weighted());
            case LOSS_RECOVERED ->
                quotient(
                        welfare.cardinal().subtract(welfare.ordinal()),
                        welfare.weighted().subtract(welfare.ordinal()));
        };
    }

    private static Optional<BigFraction> quotient(BigFraction a, BigFraction b) {
        if (b.signum() == 0) {
            return Optional.empty();
        }
        return Optional.of(a.equals(b) ? BigFraction.ONE : a.divide(b));
    }
}
