package org.anonvote.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The answer for one environment. Nothing in it depends on trust in the solver: {@code Verifier} checks every field.
 *
 * @param bestThreshold the smallest threshold with the ordinal welfare, when nobody is neutral
 * @param thresholds the welfare of the plain rules "k or more are for", for k from 1 to n
 * @param rule the rule with the cardinal welfare; the best majority rule when no other does better
 * @param interim each type's interim probabilities under that rule
 * @param votesNeeded the best majority rule's threshold for 0 to n neutral reports; empty unless 0 is a value
 * @param payoffs for each type; empty in a solution that was stored without them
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
        Certificate certificate,
        List<Integer> votesNeeded,
        List<Payoffs> payoffs) {
    public Solution {
        thresholds = List.copyOf(thresholds);
        interim = List.copyOf(interim);
        votesNeeded = List.copyOf(votesNeeded);
        payoffs = List.copyOf(payoffs);
    }

    public Solution(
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
        this(
                environment,
                status,
                welfare,
                bestThreshold,
                thresholds,
                weightedRule,
                rule,
                interim,
                departures,
                certificate,
                List.of(),
                List.of());
    }

    /** The rule with the ordinal welfare. */
    public Rule.Majority bestMajority() {
        return new Rule.Majority(bestThreshold, votesNeeded);
    }

    /** What is proved of the rule. */
    public sealed interface Status {}

    /** No anonymous incentive-compatible rule does better. */
    public record Optimal() implements Status {}

    /** The search was stopped. The rule is feasible, and no feasible rule has more welfare than {@code upperBound}. */
    public record Bounded(BigFraction upperBound) implements Status {}
}
