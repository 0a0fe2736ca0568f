package org.anonvote.formats.rule;

import java.util.Optional;
import org.anonvote.model.Judgement;
import org.apache.commons.numbers.fraction.BigFraction;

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

    /** Empty if it was too costly to work out. */
    public Optional<BigFraction> welfare(Judgement judgement) {
        return Optional.ofNullable(
                switch (this) {
                    case ORDINAL -> judgement.bestMajority().welfare();
                    case CARDINAL -> judgement.cardinal();
                    case WEIGHTED -> judgement.weighted();
                    case FIRST_BEST -> judgement.firstBest();
                });
    }

    /** The judged rule's welfare as a share of this level; empty unless that is known and positive. */
    public Optional<BigFraction> reached(Judgement judgement) {
        return welfare(judgement)
                .filter(level -> level.signum() > 0)
                .map(judgement.evaluation().welfare()::divide);
    }
}
