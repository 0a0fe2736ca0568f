package org.anonvote.model.internal.band;

import java.util.Arrays;
import org.anonvote.model.internal.tally.TallySpace;

/**
 * Numbers the ways in which the agents of one side, the supporters or the opponents, can spread over that side's
 * values. Here v counts from 0 within the side.
 *
 * <p>The numbering is that of {@link TallySpace}, in which the count of the last value is implied. So one numbering
 * serves every number of agents, and a report of the last value does not change a tally's index.
 */
final class SideTallies {
    /** Stands for a tally that does not exist. */
    static final int NONE = -1;

    private final int firstValue;

    /** {@code sizes[k]} is the number of tallies of k agents. */
    private final int[] sizes;

    /** {@code oneMore[v][i]} is the index of tally i with one more report of v. The last value needs no entry. */
    private final int[][] oneMore;

    /**
     * {@code oneFewer[v][i]} is the index of tally i with one report of v fewer, or {@link #NONE} if it has no such
     * report.
     */
    private final int[][] oneFewer;

    SideTallies(int firstValue, int values, int mostAgents) {
        this.firstValue = firstValue;
        sizes = new int[mostAgents + 1];
        Arrays.setAll(sizes, agents -> (int) Math.round(TallySpace.count(agents, values)));
        oneMore = new int[values - 1][size(mostAgents - 1)];
        oneFewer = new int[values - 1][size(mostAgents)];
        if (values > 1) {
            TallySpace.Cursor cursor = new TallySpace(mostAgents, values).cursor();
            for (int i = 0; i < size(mostAgents); i++) {
                cursor.moveTo(i);
                for (int v = 0; v < values - 1; v++) {
                    oneFewer[v][i] = cursor.count(v) > 0 ? cursor.moved(v, values - 1) : NONE;
                    if (cursor.count(v) > 0) {
                        oneMore[v][oneFewer[v][i]] = i;
                    }
                }
            }
        }
    }

    int values() {
        return oneMore.length + 1;
    }

    /** Returns the environment's index of this side's value v. */
    int value(int v) {
        return firstValue + v;
    }

    /** Returns the number of tallies of so many agents. */
    int size(int agents) {
        return agents < 0 ? 0 : sizes[agents];
    }

    /**
     * Returns the index of tally i of so many agents with one report of v fewer, or {@link #NONE} if it has no such
     * report.
     */
    int without(int agents, int i, int v) {
        if (v < oneFewer.length) {
            return oneFewer[v][i];
        }
        // A tally has a report of the last value exactly if its index is also that of a tally of one agent fewer.
        return i < size(agents - 1) ? i : NONE;
    }

    /**
     * For each of the first {@code length} tallies, adds {@code factor} times its entry in {@code source} to the entry
     * in {@code target} of the same tally with one more report of v.
     */
    void addReport(int v, double factor, double[] source, int length, double[] target) {
        if (v == oneMore.length) {
            addMultiple(factor, source, length, target);
            return;
        }
        int[] places = oneMore[v];
        for (int i = 0; i < length; i++) {
            target[places[i]] += factor * source[i];
        }
    }

    static void addMultiple(double factor, double[] source, int length, double[] target) {
        for (int i = 0; i < length; i++) {
            target[i] += factor * source[i];
        }
    }
}
