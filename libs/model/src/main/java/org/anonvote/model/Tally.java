package org.anonvote.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** How many agents reported each value, in the order of the environment's ascending values. */
public record Tally(List<Integer> counts) implements Comparable<Tally> {
    public Tally {
        counts = List.copyOf(counts);
        if (counts.stream().anyMatch(count -> count < 0)) {
            throw new InvalidInputException(
                    "tally", counts + " has a negative count", "Give 0 or more for each value.");
        }
    }

    public static Tally of(int... counts) {
        return new Tally(Arrays.stream(counts).boxed().toList());
    }

    /** The tally of one report from each agent. */
    public static Tally ofReports(Environment environment, List<BigFraction> reports) {
        if (reports.size() != environment.agents()) {
            throw new InvalidInputException(
                    "reports",
                    "there are " + reports.size() + " reports for " + environment.agents() + " agents",
                    "Give one value for each agent.");
        }
        int[] counts = new int[environment.values().size()];
        for (int i = 0; i < reports.size(); i++) {
            int v = environment.values().indexOf(reports.get(i));
            if (v < 0) {
                throw new InvalidInputException(
                        "reports[" + i + "]",
                        Fractions.text(reports.get(i)) + " is not a value of this environment",
                        "Report one of "
                                + environment.values().stream()
                                        .map(Fractions::text)
                                        .toList() + ".");
            }
            counts[v]++;
        }
        return of(counts);
    }

    /** This tally, if it counts the environment's agents over the environment's values. */
    public Tally requireIn(Environment environment) {
        if (counts.size() != environment.values().size()
                || counts.stream().mapToLong(Integer::longValue).sum() != environment.agents()) {
            throw new InvalidInputException(
                    "tally",
                    counts + " is not a tally of this environment",
                    "Give " + environment.values().size()
                            + " counts, one for each value in ascending order, that sum to " + environment.agents()
                            + ".");
        }
        return this;
    }

    /** How many agents reported a positive value. */
    public int supporters(Environment environment) {
        return counts.stream()
                .skip(environment.firstPositive())
                .mapToInt(Integer::intValue)
                .sum();
    }

    /** How many agents reported 0. */
    public int neutrals(Environment environment) {
        return environment.hasNeutral() ? counts.get(environment.negatives()) : 0;
    }

    @Override
    public int compareTo(Tally other) {
        return Arrays.compare(counts.toArray(Integer[]::new), other.counts.toArray(Integer[]::new));
    }
}
