package org.anonvote.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;

/** An anonymous rule: a probability of reform for every tally. */
public sealed interface Rule {
    /**
     * Reform when at least {@code threshold} agents report a positive value.
     *
     * @param votesNeeded the threshold for 0 to n neutral reports; empty if it does not depend on them
     */
    record Majority(int threshold, List<Integer> votesNeeded) implements Rule {
        public Majority {
            votesNeeded = List.copyOf(votesNeeded);
            if (!votesNeeded.isEmpty() && votesNeeded.get(0) != threshold) {
                throw new InvalidInputException(
                        "votesNeeded",
                        "it begins with " + votesNeeded.get(0) + ", but the threshold is " + threshold,
                        "Begin with the votes needed when nobody is neutral.");
            }
        }

        public Majority(int threshold) {
            this(threshold, List.of());
        }

        public boolean reforms(int supporters, int neutrals) {
            return supporters >= needs(neutrals);
        }

        /** The number of supporters that it needs when so many agents are neutral. */
        public int needs(int neutrals) {
            return votesNeeded.isEmpty() ? threshold : votesNeeded.get(neutrals);
        }
    }

    /**
     * Reform where the score under the solution's {@link Certificate} is positive, and not where it is negative. A tie
     * has the probability listed in {@code ties}, or else follows the solution's best majority rule, whose threshold this
     * repeats; so does a tally at which a restriction leaves no choice.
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
