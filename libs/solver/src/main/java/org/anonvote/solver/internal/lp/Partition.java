package org.anonvote.solver.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.model.internal.tally.TallySpace;

/**
 * Divides the tallies into groups, each of which is one variable of a {@link Round}. {@link Refinement} makes one
 * partition for each scale, and has it split its groups after each LP.
 *
 * <p>Probabilities of tallies span far more than SCIP's tolerances allow, so a partition shows them at one scale: a
 * tally whose column has the exponent e gets the mass {@code 2^(e - scale)}. A tally that is far lighter than 1 is in
 * no group, and follows the best majority rule. One that is far heavier can hardly be reversed at all, and only forces
 * the duals to give its score the right sign. It does that whatever its mass, so the mass is capped; otherwise the rest
 * of its group would be lost in rounding.
 */
final class Partition {
    /** A mass is capped at 2 to this power. */
    static final int HEADROOM = 20;
    /** A tally whose mass is below 2 to minus this power is left out. */
    private static final int DEPTH = 30;

    /** If no more tallies than this are heavy enough to take part, each is a group of its own from the start. */
    private static final int MOST_UNGROUPED = 512;
    /** A group is split if that could gain at least this share of what the best split could. */
    private static final double WORTH_A_SPLIT = 1e-4;

    /** No group is split once there are more than this many. */
    private static final int MOST_GROUPS = 20_000;

    private final Coefficients coefficients;
    private final int scale;
    private final List<Group> groups = new ArrayList<>();

    /** The tallies that are in some group, in rising order. A member is named by its position in this array. */
    private final int[] tallies;

    /** For each member, the number of its group. */
    private final int[] groupOf;

    /** For each member, whether reversing the best majority rule there gains under the latest prices. */
    private final boolean[] isGainer;

    /**
     * What reversing the best majority rule scores in each group, under some prices. All arrays are by group.
     *
     * @param loss the total loss of the members that lose, as a positive number
     * @param gain the total gain of the members that gain
     * @param largestGain the most that one member gains
     * @param bestMember the member that gains that much
     * @param margin the least that any member gains or loses for each unit of its mass
     */
    private record GroupPrices(double[] loss, double[] gain, double[] largestGain, int[] bestMember, double[] margin) {
        GroupPrices(int groups) {
            this(new double[groups], new double[groups], new double[groups], new int[groups], new double[groups]);
            Arrays.fill(margin, Double.POSITIVE_INFINITY);
        }

        void add(int group, double lost, double gained, double largest, int member, double least) {
            margin[group] = least < margin[group] ? least : margin[group];
            loss[group] += lost;
            gain[group] += gained;
            if (largest > largestGain[group]) {
                largestGain[group] = largest;
                bestMember[group] = member;
            }
        }
    }

    /**
     * Starts with one group for each slice, which is a number of supporters and of neutrals. The first LP then chooses
     * among the rules that see only the signs of the reports.
     */
    Partition(Coefficients coefficients, int scale) {
        this.coefficients = coefficients;
        this.scale = scale;
        tallies = visible().stream().toArray();
        groupOf = new int[tallies.length];
        isGainer = new boolean[tallies.length];
        IntegerEnvironment environment = coefficients.environment();
        int counts = environment.agents() + 1;
        int[] groupOfSlice = new int[environment.hasNeutral() ? counts * counts : counts];
        Arrays.fill(groupOfSlice, -1);
        TallySpace.Cursor cursor = coefficients.space().cursor();
        int count = 0;
        for (int i = 0; i < tallies.length; i++) {
            cursor.moveTo(tallies[i]);
            int slice = cursor.neutrals(environment) * counts + cursor.supporters(environment);
            if (groupOfSlice[slice] < 0 || tallies.length <= MOST_UNGROUPED) {
                groupOfSlice[slice] = count++;
            }
            groupOf[i] = groupOfSlice[slice];
        }
        sumAfresh(count, i -> true);
    }

    int scale() {
        return scale;
    }

    List<Group> groups() {
        return groups;
    }

    /**
     * Splits the groups in which some members gain by a departure and others lose, and says whether it split any. The
     * member that gains most becomes a group of its own, because its column is the strongest cut against the present
     * duals. The other gainers form a second new group, and the rest stay.
     */
    boolean split(Prices prices) {
        int oldCount = groups.size();
        if (oldCount == tallies.length || oldCount > MOST_GROUPS) {
            return false;
        }
        GroupPrices priced = price(prices);
        // A group is reversed whole or not at all, so it either bears its losses or forgoes its gains. A split saves
        // the smaller of the two.
        double[] worth = new double[oldCount];
        Arrays.setAll(worth, g -> Math.min(priced.loss[g], priced.gain[g]));
        double leastWorth = Math.max(
                Double.MIN_NORMAL, WORTH_A_SPLIT * Arrays.stream(worth).max().orElse(0));
        // For each old group, this holds the number of the new group of its gainers, or 0 until there is one.
        int[] gainers = new int[oldCount];
        int count = oldCount;
        for (int i = 0; i < tallies.length; i++) {
            int g = groupOf[i];
            if (isGainer[i] && worth[g] >= leastWorth) {
                if (i == priced.bestMember[g]) {
                    groupOf[i] = count++;
                } else {
                    if (gainers[g] == 0) {
                        gainers[g] = count++;
                    }
                    groupOf[i] = gainers[g];
                }
            }
        }
        if (count > oldCount) {
            sumAfresh(count, g -> g >= oldCount || worth[g] >= leastWorth);
        }
        return count > oldCount;
    }

    /** Returns the tallies that are heavy enough at this scale, and that no restriction has fixed. */
    private BitSet visible() {
        int size = coefficients.space().size();
        long[] words = new long[(size + 63) / 64];
        Chunks.forEach(0, size, RoundedColumns.GRAIN, coefficients.deadline(), (from, to) -> {
            RoundedColumns.Reader reader = coefficients.rounded().reader();
            for (int m = from; m < to; m++) {
                boolean takesPart = reader.moveTo(m) >= scale - DEPTH && !coefficients.isFixed(m);
                words[m >> 6] |= takesPart ? 1L << m : 0;
            }
        });
        return BitSet.valueOf(words);
    }

    /**
     * Sums the gains and losses of each group, and notes in {@link #isGainer} which members gain. It skips the groups whose
     * members are sure to agree, which are most once the duals have settled. Those get sums of 0, and so are not split.
     */
    private GroupPrices price(Prices prices) {
        boolean[] skipped = new boolean[groups.size()];
        for (int g = 0; g < skipped.length; g++) {
            skipped[g] = groups.get(g).stillAgrees(prices);
        }
        GroupPrices total = new GroupPrices(groups.size());
        for (GroupPrices part :
                Chunks.map(0, tallies.length, RoundedColumns.GRAIN, coefficients.deadline(), (from, to) -> {
                    GroupPrices sums = new GroupPrices(groups.size());
                    RoundedColumns.Reader reader = coefficients.rounded().reader();
                    for (int i = from; i < to; i++) {
                        if (skipped[groupOf[i]]) {
                            continue;
                        }
                        double mass = mass(reader.moveTo(tallies[i]));
                        double gain = prices.gain(tallies[i], reader.entries());
                        isGainer[i] = gain > 0;
                        double lost = isGainer[i] ? 0 : -gain * mass;
                        double gained = isGainer[i] ? gain * mass : 0;
                        sums.add(groupOf[i], lost, gained, gain * mass, i, Math.abs(gain));
                    }
                    return sums;
                })) {
            for (int g = 0; g < groups.size(); g++) {
                total.add(g, part.loss[g], part.gain[g], part.largestGain[g], part.bestMember[g], part.margin[g]);
            }
        }
        for (int g = 0; g < skipped.length; g++) {
            if (!skipped[g] && (total.loss[g] == 0 || total.gain[g] == 0)) {
                groups.get(g).agree(prices, total.margin[g]);
            }
        }
        return total;
    }

    /**
     * Brings the list of groups up to {@code count}, and sums the changed groups again from their members. Subtracting
     * the members that left would be quicker, but what remains may be so light that rounding would swamp it.
     */
    private void sumAfresh(int count, IntPredicate changed) {
        int slots = coefficients.environment().slots();
        for (int g = 0; g < count; g++) {
            if (g == groups.size()) {
                groups.add(new Group(slots));
            } else if (changed.test(g)) {
                groups.set(g, new Group(slots));
            }
        }
        for (Group[] part :
                Chunks.map(0, tallies.length, 2 * RoundedColumns.GRAIN, coefficients.deadline(), (from, to) -> {
                    Group[] sums = new Group[count];
                    RoundedColumns.Reader reader = coefficients.rounded().reader();
                    for (int i = from; i < to; i++) {
                        int g = groupOf[i];
                        if (changed.test(g)) {
                            sums[g] = sums[g] == null ? new Group(slots) : sums[g];
                            double mass = mass(reader.moveTo(tallies[i]));
                            sums[g].add(tallies[i], reader.entries(), mass);
                        }
                    }
                    return sums;
                })) {
            for (int g = 0; g < count; g++) {
                if (part[g] != null) {
                    groups.get(g).add(part[g]);
                }
            }
        }
    }

    private double mass(int exponent) {
        return Binary.powerOfTwo(Math.min(exponent - scale, HEADROOM));
    }
}
