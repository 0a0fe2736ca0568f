package org.anonvote.model.internal.band;

import java.util.Arrays;
import org.anonvote.model.internal.tally.TallySpace;

/** The ways in which up to some number of agents spread over the values of one sign, numbered as in a TallySpace. */
final class SideTallies {
    static final int NONE = -1;

    private final int first;
    private final int[] sizes;

    /** {@code [v][i]}: tally i with one more report of v, or one fewer. The last value's count is implied. */
    private final int[][] with;

    private final int[][] without;

    SideTallies(int first, int values, int most) {
        this.first = first;
        sizes = new int[most + 1];
        Arrays.setAll(sizes, agents -> (int) Math.round(TallySpace.count(agents, values)));
        with = new int[values - 1][size(most - 1)];
        without = new int[values - 1][size(most)];
        if (values > 1) {
            TallySpace.Cursor cursor = new TallySpace(most, values).cursor();
            for (int i = 0; i < size(most); i++) {
                cursor.moveTo(i);
                for (int v = 0; v < values - 1; v++) {
                    without[v][i] = cursor.count(v) > 0 ? cursor.moved(v, values - 1) : NONE;
                    if (cursor.count(v) > 0) {
                        with[v][without[v][i]] = i;
                    }
                }
            }
        }
    }

    int values() {
        return with.length + 1;
    }

    /** The environment's index of this side's value v. */
    int value(int v) {
        return first + v;
    }

    int size(int agents) {
        return agents < 0 ? 0 : sizes[agents];
    }

    /** Tally i of so many agents, less one report of v; or {@link #NONE}. */
    int without(int agents, int i, int v) {
        return v < without.length ? without[v][i] : i < size(agents - 1) ? i : NONE;
    }

    /** Adds a multiple of each of the first {@code length} entries to that of its tally with one more report of v. */
    void addReport(int v, double factor, double[] source, int length, double[] target) {
        if (v == with.length) {
            addMultiple(factor, source, length, target);
            return;
        }
        int[] places = with[v];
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
