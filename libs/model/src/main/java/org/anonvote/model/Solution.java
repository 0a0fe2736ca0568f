package org.anonvote.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The answer for one environment. Nothing in it depends on trust in the solver: {@code Verifier} checks every field.
 *
 * @param bestThreshold the smallest threshold with the ordinal welfare
 * @param thresholds the welfare of each qualified majority rule, for thresholds 1 to n
 * @param rule the rule with the cardinal welfare; the best majority rule when no other does better
 * @param interim each type's interim probabilities under that rule
 */
public record Solution(
        Environment environment,
        Status status,
        Welfare welfare,
        int bestThreshold,
        List<BigFraction> thresholds,
        WeightedRule weightedRule,
        Rule rule,
        List<Interim> interim,
        Departures departures,
        Certificate certificate) {
    public Solution {
        thresholds = List.copyOf(thresholds);
        interim = List.copyOf(interim);
    }

    /** What is proved of the rule. */
    public sealed interface Status {}

    /** No anonymous incentive-compatible rule does better. */
    public record Optimal() implements Status {}

    /** The search was stopped. The rule is feasible, and no feasible rule has more welfare than {@code upperBound}. */
    public record Bounded(BigFraction upperBound) implements Status {}
}
