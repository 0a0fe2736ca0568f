package org.anonvote.model.internal.band;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.TallySpace;

/** The slices with at most so many opponents, neutrals and supporters. */
record Box(int opponents, int neutrals, int supporters) {
    /** The most probabilities that are held at once: 1 GB of them. */
    static final double MOST_CELLS = 125e6;

    /** The most that are computed on the way, times the number of values: about a minute's work. */
    private static final double MOST_STEPS = 1e11;

    /** What an array costs beside its entries, in entries. */
    private static final int OVERHEAD = 6;

    static Box around(int agents, List<Slice> slices) {
        Box box = new Box(0, 0, 0);
        for (Slice slice : slices) {
            box = box.union(
                    new Box(agents - slice.supporters() - slice.neutrals(), slice.neutrals(), slice.supporters()));
        }
        return box;
    }

    Box union(Box other) {
        return new Box(
                Math.max(opponents, other.opponents),
                Math.max(neutrals, other.neutrals),
                Math.max(supporters, other.supporters));
    }

    /** With a quarter more slices on each side, and at least one. */
    Box widened(int agents) {
        int more = 1 + (opponents + supporters - agents) / 4;
        return new Box(
                Math.min(agents, opponents + Math.max(1, more)),
                neutrals,
                Math.min(agents, supporters + Math.max(1, more)));
    }

    /** Its slices of a committee of this size. */
    List<Slice> slices(int members) {
        List<Slice> slices = new ArrayList<>();
        for (int z = 0; z <= Math.min(neutrals, members); z++) {
            for (int s = Math.max(0, members - z - opponents); s <= Math.min(supporters, members - z); s++) {
                slices.add(new Slice(s, z));
            }
        }
        return slices;
    }

    boolean isAffordable(IntegerEnvironment environment) {
        double[] against = sizes(opponents, environment.negatives());
        double[] inFavour = sizes(supporters, environment.values() - environment.firstPositive());
        int agents = environment.agents();
        double steps = 0;
        boolean twoTypes = TwoTypes.suits(environment, this);
        for (int members = agents; members > (twoTypes ? agents - 3 : 0) && steps <= MOST_STEPS; members--) {
            double cells = 0;
            for (Slice slice : slices(members)) {
                double rows = inFavour[slice.supporters()];
                double length = against[members - slice.supporters() - slice.neutrals()];
                cells += rows * length + OVERHEAD * (Math.max(rows, length) + OVERHEAD);
            }
            // Each type has a table in the end. Before that there are two, and more while agents are left out in turn.
            int tables = members == agents ? environment.types() + 1 : members > agents - environment.types() ? 4 : 2;
            if (!(cells * tables <= MOST_CELLS)) {
                return false;
            }
            steps += cells
                    * (twoTypes && members == agents - 2 ? TwoTypes.splits(environment) / 2.0 : environment.values());
        }
        return steps <= MOST_STEPS;
    }

    private static double[] sizes(int most, int values) {
        return IntStream.rangeClosed(0, most)
                .mapToDouble(agents -> TallySpace.count(agents, values))
                .toArray();
    }
}
