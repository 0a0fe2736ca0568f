package org.anonvote.model.internal.majority;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * Finds the same rule as {@link ExactSearch} for a large committee with neutrals, in doubles with a proved error.
 *
 * <p>Let {@code B(z, k)} be the most welfare at z or more neutrals of a rule that needs k votes at z. Those totals differ
 * by too little for doubles, so the search works on their differences {@code D(z, k) = B(z, k) - B(z, k + 1)}. The
 * threshold falls by 0 or 1 from one z to the next, which gives
 *
 * <pre>
 *   D(z, k) = welfare(k supporters, z neutrals) + max(D(z + 1, k - 1), 0) + min(D(z + 1, k), 0)
 * </pre>
 *
 * where a difference that does not exist counts as 0. The rule follows from the signs of a few of the differences.
 */
final class RoundedSearch {
    private final int agents;

    /** Whether {@code D(z, k)} is known to be negative, and whether its sign is not known. */
    private final BitSet[] negative;

    private final BitSet[] inDoubt;

    /** {@code D(0, k)} for each k. */
    private final ScaledRange[] withoutNeutrals;

    /** Gives the welfare of reforming at a slice. */
    @FunctionalInterface
    private interface SliceWelfare {
        ScaledRange at(int supporters, int neutrals);
    }

    private RoundedSearch(int agents, SliceWelfare welfare) {
        this.agents = agents;
        negative = new BitSet[agents + 1];
        inDoubt = new BitSet[agents + 1];
        ScaledRange[] next = {};
        for (int z = agents; z >= 0; z--) {
            ScaledRange[] differences = new ScaledRange[agents + 1];
            Arrays.fill(differences, ScaledRange.ZERO);
            negative[z] = new BitSet();
            inDoubt[z] = new BitSet();
            for (int k = 1; k < highestThreshold(z); k++) {
                differences[k] =
                        welfare.at(k, z).plus(next[k - 1].positivePart()).plus(next[k].negativePart());
                negative[z].set(k, differences[k].isNegative());
                inDoubt[z].set(k, differences[k].isInDoubt());
            }
            next = differences;
        }
        withoutNeutrals = next;
    }

    /**
     * Returns the best thresholds. If doubles leave one in doubt, as they do where a vote is exactly tied in welfare, the
     * slices whose own sign is in doubt are worked out exactly. The result is empty if even that does not decide.
     */
    static Optional<BestThresholds> find(IntegerEnvironment environment, Slices slices) {
        if (environment.hasSeveralQuestions()) {
            return path(meanOverQuestions(environment), environment, slices)
                    .map(path -> new BestThresholds(path, new int[0][]));
        }
        SliceMoments rounded = new SliceMoments(environment);
        return path(rounded::welfare, environment, slices).map(path -> new BestThresholds(path, rounded.columnBits()));
    }

    private static Optional<List<Integer>> path(SliceWelfare rounded, IntegerEnvironment environment, Slices slices) {
        int agents = environment.agents();
        return new RoundedSearch(agents, rounded)
                .path()
                .or(() -> new RoundedSearch(agents, withExactTies(rounded, environment, slices)).path());
    }

    private static SliceWelfare meanOverQuestions(IntegerEnvironment agenda) {
        ScaledRange[][] sums = new ScaledRange[agenda.agents() + 1][];
        for (int z = 0; z < sums.length; z++) {
            sums[z] = new ScaledRange[sums.length - z];
            Arrays.fill(sums[z], ScaledRange.ZERO);
        }
        for (int s = 0; s < agenda.questions(); s++) {
            if (agenda.share(s).signum() > 0) {
                SliceMoments own = new SliceMoments(agenda.question(s));
                ScaledRange share = ScaledRange.of(agenda.share(s), agenda.shareUnit());
                for (int z = 0; z < sums.length; z++) {
                    for (int k = 0; k < sums[z].length; k++) {
                        sums[z][k] = sums[z][k].plus(own.welfare(k, z).timesPositive(share));
                    }
                }
            }
        }
        return (supporters, neutrals) -> sums[neutrals][supporters];
    }

    private static SliceWelfare withExactTies(SliceWelfare rounded, IntegerEnvironment environment, Slices slices) {
        Map<List<Integer>, ScaledRange> exact = new ConcurrentHashMap<>();
        BigInteger unit = environment.welfareUnit();
        slices.forEach(
                (supporters, neutrals) ->
                        supporters > 0 && rounded.at(supporters, neutrals).isInDoubt(),
                (supporters, neutrals, welfare, bits) ->
                        exact.put(List.of(supporters, neutrals), ScaledRange.of(welfare, unit)));
        return (supporters, neutrals) ->
                exact.getOrDefault(List.of(supporters, neutrals), rounded.at(supporters, neutrals));
    }

    /** Reform cannot hurt when nobody is against, so no threshold need pass the number who take a side. */
    private int highestThreshold(int neutrals) {
        return Math.max(1, agents - neutrals);
    }

    /** Returns the lowest of the best paths, or nothing if one of its choices is in doubt. */
    private Optional<List<Integer>> path() {
        int threshold = 1;
        // This is what the best threshold so far gives, less what the threshold k + 1 gives.
        ScaledRange lead = ScaledRange.ZERO;
        for (int k = 1; k < agents; k++) {
            lead = lead.plus(withoutNeutrals[k]);
            if (lead.isInDoubt()) {
                return Optional.empty();
            }
            if (lead.isNegative()) {
                threshold = k + 1;
                lead = ScaledRange.ZERO;
            }
        }
        List<Integer> path = new ArrayList<>(List.of(threshold));
        for (int z = 1; z <= agents; z++) {
            if (inDoubt[z].get(threshold - 1)) {
                return Optional.empty();
            }
            // Where the threshold must fall there is no such difference, and so no negative one.
            threshold = threshold == 1 || negative[z].get(threshold - 1) ? threshold : threshold - 1;
            path.add(threshold);
        }
        return Optional.of(path);
    }
}
