package org.anonvote.model.internal.band;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.TallySpace;

/**
 * For each number of neutrals, the slices with at most so many opponents and supporters. Neither limit rises with the
 * number of neutrals. So taking an agent away never leads out of a box, and its probabilities can be built up one agent at
 * a time without any slice outside it. For the whole committee, a limit on opponents is a least number of supporters, so
 * the box is a strip around the slices that it was made for.
 *
 * @param limits for 0 neutrals, for 1, and so on as far as the box goes
 */
record Box(List<SideLimits> limits) {
    /** The most agents on each side. */
    record SideLimits(int opponents, int supporters) {
        static final SideLimits NOBODY = new SideLimits(0, 0);

        SideLimits union(SideLimits other) {
            return new SideLimits(Math.max(opponents, other.opponents), Math.max(supporters, other.supporters));
        }
    }

    /** A band may hold this many probabilities, or <em>cells</em>, at once. That is 1 GB of doubles. */
    static final double MOST_CELLS = 125e6;

    /** Building a band may take this many multiplications, which is about a minute's work. */
    private static final double MOST_STEPS = 1e11;

    /** An array takes about as much memory as this many cells, beside its own entries. */
    private static final int OVERHEAD = 6;

    /** Returns the box of all slices. */
    static Box ofAll(IntegerEnvironment environment) {
        int agents = environment.agents();
        return new Box(Collections.nCopies(environment.hasNeutral() ? agents + 1 : 1, new SideLimits(agents, agents)));
    }

    /** Returns the smallest box that holds these slices of a committee of so many agents. */
    static Box around(int agents, List<Slice> slices) {
        SideLimits[] limits = new SideLimits
                [1 + slices.stream().mapToInt(Slice::neutrals).max().orElse(0)];
        Arrays.fill(limits, SideLimits.NOBODY);
        for (Slice slice : slices) {
            int z = slice.neutrals();
            limits[z] = limits[z].union(new SideLimits(agents - slice.supporters() - z, slice.supporters()));
        }
        for (int z = limits.length - 2; z >= 0; z--) {
            limits[z] = limits[z].union(limits[z + 1]);
        }
        return new Box(List.of(limits));
    }

    /** Returns the most opponents in any slice. */
    int opponents() {
        return at(0).opponents;
    }

    /** Returns the most neutrals in any slice. */
    int neutrals() {
        return limits.size() - 1;
    }

    /** Returns the most supporters in any slice. */
    int supporters() {
        return at(0).supporters;
    }

    /** Returns the smallest box that holds both boxes. */
    Box union(Box other) {
        return new Box(IntStream.rangeClosed(0, Math.max(neutrals(), other.neutrals()))
                .mapToObj(z -> at(z).union(other.at(z)))
                .toList());
    }

    /** Returns this box with its strip of slices widened at each end by about a quarter, and by at least one slice. */
    Box widened(int agents) {
        int more = Math.max(1, 1 + (opponents() + supporters() - agents) / 4);
        return new Box(limits.stream()
                .map(most -> new SideLimits(
                        Math.min(agents, most.opponents + more), Math.min(agents, most.supporters + more)))
                .toList());
    }

    /** Returns the slices of the box for a committee of so many members. */
    List<Slice> slices(int members) {
        List<Slice> slices = new ArrayList<>();
        for (int z = 0; z <= Math.min(neutrals(), members); z++) {
            SideLimits most = at(z);
            for (int s = Math.max(0, members - z - most.opponents); s <= Math.min(most.supporters, members - z); s++) {
                slices.add(new Slice(s, z));
            }
        }
        return slices;
    }

    /** Tells whether a {@link Band} over this box stays within the limits on memory and work. */
    boolean isAffordable(IntegerEnvironment environment) {
        double[] against = sizes(opponents(), environment.negatives());
        double[] inFavour = sizes(supporters(), environment.values() - environment.firstPositive());
        int agents = environment.agents();
        double steps = 0;
        boolean twoTypes = TwoTypes.suits(environment, this);
        // A band has a table for every number of members, except that TwoTypes starts at all agents but two.
        for (int members = agents; members > (twoTypes ? agents - 3 : 0) && steps <= MOST_STEPS; members--) {
            double cells = 0;
            for (Slice slice : slices(members)) {
                double rows = inFavour[slice.supporters()];
                double length = against[members - slice.supporters() - slice.neutrals()];
                cells += rows * length + OVERHEAD * (Math.max(rows, length) + OVERHEAD);
            }
            // This estimates how many tables are held at once. Adding an agent needs two, leaving out each type in turn
            // needs more, and in the end every type has its own.
            int tables = members == agents ? environment.types() + 1 : members > agents - environment.types() ? 4 : 2;
            if (!(cells * tables <= MOST_CELLS)) {
                return false;
            }
            boolean byOuterProducts = twoTypes && members == agents - 2;
            double stepsPerCell = byOuterProducts ? TwoTypes.splits(environment) / 2.0 : environment.values();
            steps += cells * stepsPerCell;
        }
        return steps <= MOST_STEPS;
    }

    private SideLimits at(int neutrals) {
        return neutrals < limits.size() ? limits.get(neutrals) : SideLimits.NOBODY;
    }

    /** Returns the number of tallies of one side's values, for each number of agents from 0 to {@code most}. */
    private static double[] sizes(int most, int values) {
        return IntStream.rangeClosed(0, most)
                .mapToDouble(agents -> TallySpace.count(agents, values))
                .toArray();
    }
}
