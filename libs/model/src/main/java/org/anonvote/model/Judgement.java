package org.anonvote.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A rule's evaluation beside the best that could be had in the same environment. A level that was too costly is null.
 *
 * @param bestMajority the rule of the ordinal level
 * @param believedMajority for the rule of a result, the majority rule that was best on that result's beliefs
 */
public record Judgement(
        Evaluation evaluation,
        Rival bestMajority,
        @Nullable Rival believedMajority,
        @Nullable BigFraction cardinal,
        @Nullable BigFraction weighted,
        @Nullable BigFraction firstBest) {
    /** A majority rule, with its welfare and each type's payoff in that environment. */
    public record Rival(Rule.Majority rule, BigFraction welfare, List<BigFraction> payoffs) {
        public Rival {
            payoffs = List.copyOf(payoffs);
        }
    }
}
