package org.anonvote.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A rule's evaluation beside the best that could be had in the same environment.
 *
 * <p>Where the evaluation, the weighted level or the first best is too costly to be exact, it is null, and its
 * <em>bracket</em> holds proved intervals. {@link #intervals}, {@link #weightedInterval} and {@link #firstBestInterval}
 * serve both cases.
 *
 * @param evaluation null exactly if it has a bracket
 * @param bestMajority the rule of the ordinal level
 * @param believedMajority for the rule of a result, the majority rule that was best on that result's beliefs
 * @param cardinal null unless it is known exactly
 */
public record Judgement(
        @Nullable Evaluation evaluation,
        Rival bestMajority,
        @Nullable Rival believedMajority,
        @Nullable BigFraction cardinal,
        @Nullable BigFraction weighted,
        @Nullable BigFraction firstBest,
        @Nullable EvaluationIntervals evaluationBracket,
        @Nullable Interval weightedBracket,
        @Nullable Interval firstBestBracket) {
    public Judgement {
        if ((evaluation == null) == (evaluationBracket == null)) {
            throw new InvalidInputException(
                    "evaluation", "it must be given either exactly or as a bracket", "Give exactly one of the two.");
        }
    }

    /** A judgement without brackets. */
    public Judgement(
            Evaluation evaluation,
            Rival bestMajority,
            @Nullable Rival believedMajority,
            @Nullable BigFraction cardinal,
            @Nullable BigFraction weighted,
            @Nullable BigFraction firstBest) {
        this(evaluation, bestMajority, believedMajority, cardinal, weighted, firstBest, null, null, null);
    }

    /** The rule's own figures: their brackets, or each exact figure at both ends. */
    public EvaluationIntervals intervals() {
        return evaluation == null ? Objects.requireNonNull(evaluationBracket) : EvaluationIntervals.of(evaluation);
    }

    /** The weighted level's bracket, or the exact level at both ends. Empty only if it was constructed with neither. */
    public Optional<Interval> weightedInterval() {
        return weighted == null ? Optional.ofNullable(weightedBracket) : Optional.of(Interval.of(weighted));
    }

    /** The first best's bracket, or the exact level at both ends. Empty only if it was constructed with neither. */
    public Optional<Interval> firstBestInterval() {
        return firstBest == null ? Optional.ofNullable(firstBestBracket) : Optional.of(Interval.of(firstBest));
    }

    /** A majority rule, with its welfare and each type's payoff in that environment. */
    public record Rival(Rule.Majority rule, BigFraction welfare, List<BigFraction> payoffs) {
        public Rival {
            payoffs = List.copyOf(payoffs);
        }
    }
}
