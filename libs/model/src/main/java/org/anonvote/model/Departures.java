package org.anonvote.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Where a rule differs from the best majority rule.
 *
 * @param count at how many tallies it differs
 * @param likeliest at most {@value #LISTED} of them, the most probable first
 * @param overridesUnanimity whether it may reform when all are against, or fail to when all are for
 */
public record Departures(int count, List<Departure> likeliest, boolean overridesUnanimity) {
    public static final int LISTED = 20;
    public static final Departures NONE = new Departures(0, List.of(), false);

    public Departures {
        likeliest = List.copyOf(likeliest);
    }

    /**
     * @param probability the rule's probability of reform at this tally
     * @param chance how often the tally occurs, to about six digits; below 1e-80 it may be given as 0
     */
    public record Departure(Tally tally, BigFraction probability, double chance) {}
}
