package org.anonvote.solver.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.tally.Coefficients;
import org.anonvote.model.internal.tally.RoundedColumns;

/**
 * The tallies that SCIP sees, in groups. A tally too unlikely to matter at the present scale is in no group, and
 * follows the best majority rule.
 */
final class Partition {
    /** An LP with no more tallies than this goes to SCIP whole. */
    private static final int WHOLE = 512;
    /** A group is split if that could gain at least this share of what the best split could. */
    private static final double WORTH_A_SPLIT = 1e-4;

    private static final int MOST_GROUPS = 20_000;

    private final Coefficients coefficients;
    private final int size;
    private final List<Group> groups = new ArrayList<>();
    private final BitSet seen = new BitSet();
    /** The tallies in groups, rising, and for each its group and whether reversing it seemed to gain. */
    private int[] tallies = new int[0];

    private int[] groupOf = new int[0];
    private boolean[] gains = new boolean[0];

    Partition(Coefficients coefficients) {
        this.coefficients = coefficients;
        size = coefficients.space().size();
    }

    List<Group> groups() {
        return groups;
    }

    /** Takes in every tally whose exponent is at least {@code least}, grouped by supporters and by its score's sign. */
    void reveal(int least, Prices prices) {
        RoundedColumns.Reader reader = coefficients.rounded().reader();
        int negatives = coefficients.environment().negatives();
        int[] opened = new int[2 * coefficients.environment().agents() + 2];
        Arrays.fill(opened, -1);
        IntStream.Builder allTallies = IntStream.builder();
        IntStream.Builder allGroups = IntStream.builder();
        int known = 0;
        for (int m = 0; m < size; m++) {
            int group = seen.get(m) ? groupOf[known++] : -1;
            int exponent = group < 0 ? reader.moveTo(m) : RoundedColumns.EMPTY;
            if (exponent >= least && !coefficients.isFixed(m)) {
                double[] entries = reader.entries();
                int key = 2 * reader.cursor().supporters(negatives) + (prices.gain(m, entries) > 0 ? 1 : 0);
                if (opened[key] < 0 || size <= WHOLE) {
                    opened[key] = groups.size();
                    groups.add(new Group(entries.length));
                }
                group = opened[key];
                groups.get(group).add(m, entries, exponent);
                seen.set(m);
            }
            if (group >= 0) {
                allTallies.add(m);
                allGroups.add(group);
            }
        }
        tallies = allTallies.build().toArray();
        groupOf = allGroups.build().toArray();
        gains = new boolean[tallies.length];
    }

    /**
     * Splits the groups whose tallies disagree in the sign of their scores, and says whether there was one.
     *
     * @param scale the exponent that probabilities are measured against
     */
    boolean split(Prices prices, int scale) {
        if (groups.size() == tallies.length || groups.size() > MOST_GROUPS) {
            return false;
        }
        double[] bySign = price(prices, scale);
        // What a split can gain is the score of the side that the group's decision overrules.
        double[] worth = new double[groups.size()];
        Arrays.setAll(worth, g -> Math.min(bySign[2 * g], bySign[2 * g + 1]));
        double least = Math.max(
                Double.MIN_NORMAL, WORTH_A_SPLIT * Arrays.stream(worth).max().orElse(0));
        int[] gainingHalf = new int[groups.size()];
        int count = groups.size();
        for (int g = 0; g < worth.length; g++) {
            gainingHalf[g] = worth[g] >= least ? count++ : -1;
        }
        if (count == groups.size()) {
            return false;
        }
        regroup(gainingHalf, count);
        return true;
    }

    /** For each group, the sum of its tallies' losses and then of their gains. */
    private double[] price(Prices prices, int scale) {
        double[] total = new double[2 * groups.size()];
        for (double[] part :
                Chunks.map(0, tallies.length, RoundedColumns.GRAIN, coefficients.deadline(), (from, to) -> {
                    double[] sums = new double[total.length];
                    RoundedColumns.Reader reader = coefficients.rounded().reader();
                    for (int i = from; i < to; i++) {
                        int exponent = reader.moveTo(tallies[i]);
                        double gain = prices.gain(tallies[i], reader.entries());
                        gains[i] = gain > 0;
                        sums[2 * groupOf[i] + (gains[i] ? 1 : 0)] +=
                                Math.abs(gain) * Binary.powerOfTwo(Math.min(exponent - scale, Refinement.HEADROOM));
                    }
                    return sums;
                })) {
            Arrays.setAll(total, i -> total[i] + part[i]);
        }
        return total;
    }

    /** Both halves are summed afresh: subtracting one from the whole would drown a light half in rounding. */
    private void regroup(int[] gainingHalf, int count) {
        int slots = coefficients.environment().slots();
        for (int g = 0; g < count; g++) {
            if (g >= gainingHalf.length) {
                groups.add(new Group(slots));
            } else if (gainingHalf[g] >= 0) {
                groups.set(g, new Group(slots));
            }
        }
        for (Group[] part :
                Chunks.map(0, tallies.length, 2 * RoundedColumns.GRAIN, coefficients.deadline(), (from, to) -> {
                    Group[] halves = new Group[count];
                    RoundedColumns.Reader reader = coefficients.rounded().reader();
                    for (int i = from; i < to; i++) {
                        if (gainingHalf[groupOf[i]] >= 0) {
                            int g = gains[i] ? gainingHalf[groupOf[i]] : groupOf[i];
                            groupOf[i] = g;
                            halves[g] = halves[g] == null ? new Group(slots) : halves[g];
                            int exponent = reader.moveTo(tallies[i]);
                            halves[g].add(tallies[i], reader.entries(), exponent);
                        }
                    }
                    return halves;
                })) {
            IntStream.range(0, count)
                    .filter(g -> part[g] != null)
                    .forEach(g -> groups.get(g).add(part[g]));
        }
    }
}
