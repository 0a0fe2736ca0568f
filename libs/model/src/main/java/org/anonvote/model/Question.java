package org.anonvote.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * One of the questions that will come before a body. Voters know which question is before them, but the rule does not.
 *
 * @param weight how often it comes up, against the other questions. A question of weight 0 adds nothing to welfare, but
 *     the rule must still be incentive compatible on it: it is a belief that might be the true one.
 * @param types the opinions of each of the environment's types, in their order
 */
public record Question(@Nullable String name, BigFraction weight, List<Opinions> types) {
    /** An agenda has at most this many questions. */
    public static final int MOST = 500;

    public Question {
        types = List.copyOf(types);
        if (weight.signum() < 0) {
            throw new InvalidInputException(
                    "weight",
                    "the question's weight is " + Fractions.brief(weight),
                    "Give 0 or more, or leave it out for 1.");
        }
    }

    /** An unnamed question with a whole-number weight. */
    public static Question of(long weight, Opinions... types) {
        return new Question(null, BigFraction.of(weight), List.of(types));
    }
}
