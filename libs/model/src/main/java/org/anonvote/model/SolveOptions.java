package org.anonvote.model;

import java.util.function.Consumer;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * How much a solve may leave open, and who watches it.
 *
 * @param gap the solve may end as bounded once {@code (upperBound - cardinal) / cardinal} is proved to be at most this
 * @param bracketLevels whether the weighted level and the first best are given as intervals wherever that is quicker;
 *     otherwise they are only where they would be too costly, or the deadline passes
 * @param progress is told, on the solving thread, whenever the solve enters a stage or lowers its bound
 */
public record SolveOptions(BigFraction gap, boolean bracketLevels, Consumer<SolveProgress> progress) {
    public SolveOptions {
        if (gap.signum() < 0) {
            throw new InvalidInputException("gap", Fractions.brief(gap) + " is negative", "Give 0 or more.");
        }
    }

    public SolveOptions(BigFraction gap, boolean bracketLevels) {
        this(gap, bracketLevels, progress -> {});
    }
}
