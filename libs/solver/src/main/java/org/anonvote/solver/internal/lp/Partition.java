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
 * The tallies as SCIP sees them at one scale: in groups, with their mass measured against 2 to the scale.
 *
 * <p>A tally that is far lighter is in no group, and follows the best majority rule. One that is far heavier acts as a
 * constraint on the duals whatever its mass, so that mass is capped; else it would drown the rest of its group.
 */
final class Partition {
    /** A mass is capped at 2 to this power. */
    static final int HEADROOM = 20;
    /** A tally whose mass is below 2 to minus this power is left out. */
    private static final int DEPTH = 30;
    /** An LP with no more tallies than this goes to SCIP whole. */
    private static final int WHOLE = 512;
    /** A group is split if that could gain at least this share of what the best split could. */
    private static final double WORTH_A_SPLIT = 1e-4;

    private static final int MOST_GROUPS = 20_000;

    private final Coefficients coefficients;
    private final int scale;
    private final List<Group> groups = new ArrayList<>();
    /** The tallies in groups, rising; and for each, its group and whether reversing it seems to gain. */
    private final int[] tallies;

    private final int[] groupOf;
    private final boolean[] gains;

    /** By group: its tallies' losses and gains under some prices, and the member with the largest gain. */
    private record GroupPrices(double[] loss, double[] gain, double[] largestGain, int[] keenest) {
        GroupPrices(int groups) {
            this(new double[groups], new double[groups], new double[groups], new int[groups]);
        }

        void add(int group, double lost, double gained, double largest, int member) {
            loss[group] += lost;
            gain[group] += gained;
            if (largest > largestGain[group]) {
                largestGain[group] = largest;
                keenest[group] = member;
            }
        }
    }

    /** Starts with one group for each number of supporters and of neutrals: the ordinal rules. */
    Partition(Coefficients coefficients, int scale) {
        this.coefficients = coefficients;
        this.scale = scale;
        tallies = visible().stream().toArray();
        groupOf = new int[tallies.length];
        gains = new boolean[tallies.length];
        IntegerEnvironment environment = coefficients.environment();
        int counts = environment.agents() + 1;
        int[] bySigns = new int[environment.hasNeutral() ? counts * counts : counts];
        Arrays.fill(bySigns, -1);
        TallySpace.Cursor cursor = coefficients.space().cursor();
        int count = 0;
        for (int i = 0; i < tallies.length; i++) {
            cursor.moveTo(tallies[i]);
            int signs = cursor.neutrals(environment) * counts + cursor.supporters(environment);
            if (bySigns[signs] < 0 || tallies.length <= WHOLE) {
                bySigns[signs] = count++;
            }
            groupOf[i] = bySigns[signs];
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
     * Splits the groups whose tallies disagree in the sign of their scores, and says whether there was one. The tally
     * with the largest gain goes alone, as it cuts off the most of the duals that have it wrong.
     */
    boolean split(Prices prices) {
        int before = groups.size();
        if (before == tallies.length || before > MOST_GROUPS) {
            return false;
        }
        GroupPrices priced = price(prices);
        // What a split can gain is the score of the side that the group's decision overrules.
        double[] worth = new double[before];
        Arrays.setAll(worth, g -> Math.min(priced.loss[g], priced.gain[g]));
        double least = Math.max(
                Double.MIN_NORMAL, WORTH_A_SPLIT * Arrays.stream(worth).max().orElse(0));
        int[] gainers = new int[before];
        int count = before;
        for (int i = 0; i < tallies.length; i++) {
            int g = groupOf[i];
            if (gains[i] && worth[g] >= least) {
                boolean alone = i == priced.keenest[g];
                gainers[g] = alone || gainers[g] > 0 ? gainers[g] : count++;
                groupOf[i] = alone ? count++ : gainers[g];
            }
        }
        if (count > before) {
            sumAfresh(count, g -> g >= before || worth[g] >= least);
        }
        return count > before;
    }

    private BitSet visible() {
        int size = coefficients.space().size();
        long[] words = new long[(size + 63) / 64];
        Chunks.forEach(0, size, RoundedColumns.GRAIN, coefficients.deadline(), (from, to) -> {
            RoundedColumns.Reader reader = coefficients.rounded().reader();
            for (int m = from; m < to; m++) {
                words[m >> 6] |= reader.moveTo(m) >= scale - DEPTH && !coefficients.isFixed(m) ? 1L << m : 0;
            }
        });
        return BitSet.valueOf(words);
    }

    private GroupPrices price(Prices prices) {
        GroupPrices total = new GroupPrices(groups.size());
        for (GroupPrices part :
                Chunks.map(0, tallies.length, RoundedColumns.GRAIN, coefficients.deadline(), (from, to) -> {
                    GroupPrices sums = new GroupPrices(groups.size());
                    RoundedColumns.Reader reader = coefficients.rounded().reader();
                    for (int i = from; i < to; i++) {
                        double mass = mass(reader.moveTo(tallies[i]));
                        double gain = prices.gain(tallies[i], reader.entries());
                        gains[i] = gain > 0;
                        sums.add(groupOf[i], gains[i] ? 0 : -gain * mass, gains[i] ? gain * mass : 0, gain * mass, i);
                    }
                    return sums;
                })) {
            for (int g = 0; g < groups.size(); g++) {
                total.add(g, part.loss[g], part.gain[g], part.largestGain[g], part.keenest[g]);
            }
        }
        return total;
    }

    /** Subtracting what left a group from its sum would drown a light remainder in rounding. */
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
