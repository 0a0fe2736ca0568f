package org.anonvote.model;

import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The best expected welfare in four ever wider classes of rules.
 *
 * @param ordinal among qualified majority rules
 * @param cardinal among anonymous incentive-compatible rules; in a bounded solution, only the best found
 * @param weighted among incentive-compatible rules, anonymous or not
 * @param firstBest among all rules
 */
public record Welfare(BigFraction ordinal, BigFraction cardinal, BigFraction weighted, BigFraction firstBest) {
    public boolean cardinalBeatsOrdinal() {
        return cardinal.compareTo(ordinal) > 0;
    }
}
