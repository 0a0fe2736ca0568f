package org.anonvote.formats.rule;

import java.util.Optional;
import org.anonvote.model.Interval;
import org.anonvote.model.Judgement;

/** The four welfare levels, as what a user's rule is set beside. */
public enum ComparedLevel {
    ORDINAL("ordinal", "best majority rule"),
    CARDINAL("cardinal", "best anonymous rule"),
    WEIGHTED("weighted", "best weighted rule"),
    FIRST_BEST("firstBest", "first best");

    private final String key;
    private final String rule;

    ComparedLevel(String key, String rule) {
        this.key = key;
        this.rule = rule;
    }

    String key() {
        return key;
    }

    /** The rule that has this welfare, in words that follow "the". */
    public String rule() {
        return rule;
    }

    /** The level as a proved interval, with equal ends if it is exact. Empty if it was not worked out. */
    public Optional<Interval> welfare(Judgement judgement) {
        return switch (this) {
            case ORDINAL -> Optional.of(Interval.of(judgement.bestMajority().welfare()));
            case CARDINAL -> Optional.ofNullable(judgement.cardinal()).map(Interval::of);
            case WEIGHTED -> judgement.weightedInterval();
            case FIRST_BEST -> judgement.firstBestInterval();
        };
    }

    /** The judged rule's welfare as a share of this level; empty unless the level is known to be positive. */
    public Optional<Interval> reached(Judgement judgement) {
        return welfare(judgement)
                .filter(level -> level.lower().signum() > 0)
                .map(judgement.intervals().welfare()::over);
    }
}
