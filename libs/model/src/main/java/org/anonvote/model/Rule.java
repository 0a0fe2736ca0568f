package org.anonvote.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;

/** An anonymous rule: a probability of reform for every tally. */
public sealed interface Rule {
    /** Reform when at least {@code threshold} agents report a positive value. */
    record Majority(int threshold) implements Rule {}

    /**
     * Reform where the score under the solution's {@link Certificate} is positive, and not where it is negative. A tie
     * has the probability listed in {@code ties}, or else follows the majority rule of {@code threshold}; so does a
     * unanimous tally when the environment respects unanimity.
     */
    record Scored(int threshold, Map<Tally, BigFraction> ties) implements Rule {
        public Scored {
            ties = checked(ties);
        }
    }

    /** The listed probabilities, and the status quo at every other tally. */
    record Table(Map<Tally, BigFraction> entries) implements Rule {
        public Table {
            entries = checked(entries);
        }
    }

    private static Map<Tally, BigFraction> checked(Map<Tally, BigFraction> entries) {
        entries.forEach((tally, probability) -> {
            if (probability.signum() < 0 || probability.compareTo(BigFraction.ONE) > 0) {
                throw new InvalidInputException(
                        "rule",
                        "the probability at tally " + tally.counts() + " is " + Fractions.brief(probability),
                        "Give a number from 0 to 1.");
            }
        });
        return Collections.unmodifiableMap(new TreeMap<>(entries));
    }
}
