package org.anonvote.model.internal.limits;

import org.anonvote.model.internal.Work;

/**
 * What the weighted level or the first best costs, exactly and as a proved interval.
 *
 * @param affordable whether the exact level is within the limits
 */
public record LevelCost(Work exact, Work bracket, boolean affordable) {
    /** An exact level that takes no longer than this is completed whatever the deadline. */
    private static final double PROMPT_SECONDS = 0.25;

    /** Whether a solve that has the time gives the exact level. */
    public boolean aimsForExact(boolean bracketLevels) {
        return affordable && (!bracketLevels || exactIsQuicker());
    }

    /** Whether it would be a waste to bracket the level while the exact one is awaited. */
    public boolean exactIsQuicker() {
        return exact.seconds() <= bracket.seconds();
    }

    public boolean isPrompt() {
        return exact.seconds() <= PROMPT_SECONDS;
    }

    /** What a solve spends on the level. One that is slow to be exact may be bracketed first, or instead. */
    Work work(boolean bracketLevels) {
        if (!aimsForExact(bracketLevels)) {
            return bracket;
        }
        return isPrompt() ? exact : new Work(exact.seconds(), Math.max(exact.bytes(), bracket.bytes()));
    }
}
