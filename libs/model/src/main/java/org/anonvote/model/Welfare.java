package org.anonvote.model;

import java.util.Objects;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The best expected welfare in four ever wider classes of rules.
 *
 * <p>The last two are only there for comparison. Where one of them is too costly to be exact it is null, and its
 * <em>bracket</em> is a proved interval around it. {@link #weightedInterval} and {@link #firstBestInterval} serve both
 * cases.
 *
 * @param ordinal among qualified majority rules
 * @param cardinal among anonymous incentive-compatible rules; in a bounded solution, only the best found
 * @param weighted among incentive-compatible rules, anonymous or not; null exactly if it has a bracket
 * @param firstBest among all rules; null if it has a bracket, and in a stored solution that left it out
 * @param tailored for an agenda, the welfare if each question had its own best majority rule; otherwise null
 */
public record Welfare(
        BigFraction ordinal,
        BigFraction cardinal,
        @Nullable BigFraction weighted,
        @Nullable BigFraction firstBest,
        @Nullable Interval weightedBracket,
        @Nullable Interval firstBestBracket,
        @Nullable BigFraction tailored) {
    public Welfare {
        if ((weighted == null) == (weightedBracket == null)) {
            throw notOneForm("weighted");
        }
        if (firstBest != null && firstBestBracket != null) {
            throw notOneForm("firstBest");
        }
    }

    /** The levels of a single question. */
    public Welfare(
            BigFraction ordinal,
            BigFraction cardinal,
            @Nullable BigFraction weighted,
            @Nullable BigFraction firstBest,
            @Nullable Interval weightedBracket,
            @Nullable Interval firstBestBracket) {
        this(ordinal, cardinal, weighted, firstBest, weightedBracket, firstBestBracket, null);
    }

    /** Levels without brackets. */
    public Welfare(BigFraction ordinal, BigFraction cardinal, BigFraction weighted, @Nullable BigFraction firstBest) {
        this(ordinal, cardinal, weighted, firstBest, null, null);
    }

    public boolean cardinalBeatsOrdinal() {
        return cardinal.compareTo(ordinal) > 0;
    }

    /** The weighted level's bracket, or the exact level at both ends. */
    public Interval weightedInterval() {
        return weighted == null ? Objects.requireNonNull(weightedBracket) : Interval.of(weighted);
    }

    /** The first best's bracket, or the exact level at both ends. Empty in a stored solution that left it out. */
    public Optional<Interval> firstBestInterval() {
        return firstBest == null ? Optional.ofNullable(firstBestBracket) : Optional.of(Interval.of(firstBest));
    }

    public boolean hasBrackets() {
        return weightedBracket != null || firstBestBracket != null;
    }

    private static InvalidInputException notOneForm(String level) {
        return new InvalidInputException(
                "welfare." + level,
                "the level must be given either exactly or under \"brackets\"",
                "Use the result as it was given.");
    }
}
