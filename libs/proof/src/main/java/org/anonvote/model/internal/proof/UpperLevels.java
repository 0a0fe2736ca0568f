package org.anonvote.model.internal.proof;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.anonvote.model.Deadline;
import org.anonvote.model.Interval;
import org.anonvote.model.Welfare;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.limits.LevelCost;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.program.ProofException;
import org.anonvote.model.internal.welfare.MeanLevel;
import org.anonvote.model.internal.welfare.Shares;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The weighted level and the first best, each exact or bracketed.
 *
 * <p>A solve asks for them in two steps. {@link #begin} finds what the recommendation needs, which is only an upper bound
 * on the weighted level. {@link #complete} comes after the recommendation, so that slow exact levels get the time that is
 * left and never take it away. A check calls {@link #adopt} instead.
 */
public final class UpperLevels {
    private final Levels levels;

    /** The best majority rule's welfare, which neither level is below. */
    private final BigFraction ordinal;

    private @Nullable Shares weightedShares;
    private @Nullable BigFraction weighted;
    private @Nullable Interval weightedBracket;
    private @Nullable BigFraction firstBest;
    private @Nullable Interval firstBestBracket;

    UpperLevels(Levels levels, BigFraction ordinal) {
        this.levels = levels;
        this.ordinal = ordinal;
    }

    /** Finds the weighted level in the quicker way. It is made exact if it may be the ordinal one, which ends the solve. */
    public void begin(Deadline deadline) {
        LevelCost cost = levels.weightedCost();
        if (cost.isPrompt() || cost.exactIsQuicker()) {
            tryExactWeighted(deadline);
        }
        if (weighted == null) {
            weightedBracket = aboveOrdinal(levels.weighted().bracket(deadline));
            if (weightedBracket.lower().equals(ordinal)) {
                tryExactWeighted(deadline);
            }
        }
    }

    /** Makes both levels exact where that is wanted and there is time, and brackets what remains. */
    public void complete(Deadline deadline) {
        exactly(levels.firstBestCost(), deadline, levels.firstBest()::welfare).ifPresent(exact -> firstBest = exact);
        if (firstBest == null) {
            firstBestBracket = aboveOrdinal(levels.firstBest().bracket(deadline));
        }
        if (weighted == null) {
            tryExactWeighted(deadline);
        }
    }

    /**
     * Works out each level in the form in which it is stated: an exact one is computed, and a bracket is proved again.
     *
     * @throws ProofException if a bracket is not proved, or an exact level is past the limits
     */
    public void adopt(Welfare stated) {
        weightedBracket = stated.weightedBracket();
        firstBestBracket = stated.firstBestBracket();
        if (weightedBracket == null) {
            requireAffordable("weighted", levels.weightedCost());
            setWeighted(levels.weighted().shares(Deadline.never()));
        } else {
            prove("weighted", weightedBracket, levels.weighted());
        }
        if (firstBestBracket != null) {
            prove("firstBest", firstBestBracket, levels.firstBest());
        } else if (stated.firstBest() != null || levels.firstBestCost().isPrompt()) {
            // A stored result may have left out a first best that was costly.
            requireAffordable("firstBest", levels.firstBestCost());
            firstBest = levels.firstBest().welfare(Deadline.never());
        }
    }

    /** The weighted rule is the best of all incentive-compatible rules, so this bounds the cardinal welfare. */
    public BigFraction weightedAtMost() {
        return weighted == null ? Objects.requireNonNull(weightedBracket).upper() : weighted;
    }

    /** What an agent of this type expects under the weighted rule; null if that level is bracketed. */
    @Nullable
    BigFraction weightedPayoff(int t) {
        return weightedShares == null ? null : weightedShares.payoff(t);
    }

    Welfare withCardinal(BigFraction cardinal, @Nullable BigFraction tailored) {
        return new Welfare(ordinal, cardinal, weighted, firstBest, weightedBracket, firstBestBracket, tailored);
    }

    private void tryExactWeighted(Deadline deadline) {
        exactly(levels.weightedCost(), deadline, levels.weighted()::shares).ifPresent(this::setWeighted);
    }

    private void setWeighted(Shares shares) {
        weightedShares = shares;
        weighted = shares.welfare();
        weightedBracket = null;
    }

    /** Empty if the exact level is not wanted, or the deadline passes first. */
    private <T> Optional<T> exactly(LevelCost cost, Deadline deadline, Function<Deadline, T> exact) {
        if (!cost.aimsForExact(levels.bracketLevels())) {
            return Optional.empty();
        }
        try {
            return Optional.of(exact.apply(cost.isPrompt() ? Deadline.never() : deadline));
        } catch (StoppedException outOfTime) {
            return Optional.empty();
        }
    }

    private Interval aboveOrdinal(Interval bracket) {
        return bracket.lower().compareTo(ordinal) < 0 ? new Interval(ordinal, bracket.upper()) : bracket;
    }

    /** A lower end that is no higher than the ordinal level needs no further proof. */
    private void prove(String level, Interval stated, MeanLevel<?> sum) {
        boolean restsOnOrdinal =
                stated.lower().subtract(ordinal).signum() <= 0 && stated.upper().signum() >= 0;
        if (!sum.isProvedWithin(restsOnOrdinal ? new Interval(BigFraction.ZERO, stated.upper()) : stated)) {
            throw new ProofException("brackets." + level + ": the level is not proved to lie between its ends");
        }
    }

    private static void requireAffordable(String level, LevelCost cost) {
        if (!cost.affordable()) {
            throw new ProofException(
                    "welfare." + level + ": it is too costly to be exact, so it must be under \"brackets\"");
        }
    }
}
