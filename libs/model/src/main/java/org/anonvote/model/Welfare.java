package org.anonvote.model;

import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The best expected welfare in four ever wider classes of rules.
 *
 * @param ordinal among qualified majority rules
 * @param cardinal among anonymous incentive-compatible rules; in a bounded solution, only the best found
 * @param weighted among incentive-compatible rules, anonymous or not
 * @param firstBest among all rules; null if it was too costly, which only a body that is too large for the LP can be
 */
public record Welfare(
        BigFraction ordinal,
        BigFraction cardinal,
        BigFraction weighted,
        @Nullable BigFraction firstBest) {
    public boolean cardinalBeatsOrdinal() {
        return cardinal.compareTo(ordinal) > 0;
    }
}
