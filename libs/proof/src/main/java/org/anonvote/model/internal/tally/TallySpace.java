package org.anonvote.model.internal.tally;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.anonvote.model.Tally;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * Numbers the tallies of n agents over K values from 0, so that a tally can be an index into an array or a bit set.
 *
 * <p>Let {@code m_v} be the number of reports of value v, and {@code s_i = m_0 + ... + m_(i-1)}. The index is the sum
 * over i from 1 to K - 1 of {@code C(s_i + i - 1, i)}, as in the combinatorial number system. For two agents and three
 * values, the order is 002, 011, 101, 020, 110, 200. The last count plays no part. So the tallies of fewer agents are a
 * prefix, and a report of the last value does not change an index.
 *
 * <p>The tallies with the same {@code s_(K-1)}, the number of reports of other values than the last, form a
 * <em>layer</em>. Those that differ only in the first two counts form a <em>row</em>. The indexes of each are
 * consecutive.
 */
public final class TallySpace {
    private final int agents;
    private final int values;

    /** {@code binomials[i][s]} is {@code C(s + i - 1, i)}, and is 1 wherever i is 0. */
    private final int[][] binomials;

    public TallySpace(int agents, int values) {
        this.agents = agents;
        this.values = values;
        binomials = new int[values][agents + 2];
        Arrays.fill(binomials[0], 1);
        for (int i = 1; i < values; i++) {
            for (int s = 1; s <= agents + 1; s++) {
                binomials[i][s] = Math.addExact(binomials[i][s - 1], binomials[i - 1][s]);
            }
        }
    }

    /**
     * Returns the number of tallies, {@code C(agents + values - 1, values - 1)}, or infinity past the range of a
     * double.
     */
    public static double count(long agents, int values) {
        double count = 1;
        for (int i = 1; i <= Math.min(agents, values - 1); i++) {
            count = count * (Math.max(agents, values - 1) + i) / i;
        }
        return count;
    }

    public int size() {
        return layerStart(agents + 1);
    }

    /** Returns the first index of a layer. That is also the number of tallies of {@code layer - 1} agents. */
    int layerStart(int layer) {
        return binomials[values - 1][layer];
    }

    public int indexOf(Tally tally) {
        int index = 0;
        int sum = 0;
        for (int i = 1; i < values; i++) {
            sum += tally.counts().get(i - 1);
            index += binomials[i][sum];
        }
        return index;
    }

    public Tally tally(int index) {
        Cursor cursor = cursor();
        cursor.moveTo(index);
        return cursor.tally();
    }

    public Cursor cursor() {
        return cursor(agents);
    }

    /** Returns a cursor over the tallies of a committee that has only so many members. */
    Cursor cursor(int members) {
        return new Cursor(members);
    }

    /** A question about a tally that sees only the signs of its reports. */
    @FunctionalInterface
    public interface SignTest {
        boolean holds(int supporters, int neutrals);
    }

    /** Returns the indexes of the tallies for which the test holds. */
    public BitSet select(IntegerEnvironment environment, SignTest test) {
        BitSet set = new BitSet(size());
        Cursor cursor = cursor();
        for (int start = 0, end; start < size(); start = end) {
            cursor.moveTo(start);
            // Along a row, reports move from the second value to the first. If both values are negative, no sign
            // changes, and one test decides the whole row.
            end = environment.negatives() > 1 ? cursor.rowEnd() : start + 1;
            set.set(start, end, test.holds(cursor.supporters(environment), cursor.neutrals(environment)));
        }
        return set;
    }

    /**
     * Stands on one tally, and reads its counts without allocating. Moving within a row or to the start of the next one
     * is cheap, and any other move is a search.
     */
    public final class Cursor {
        /** {@code prefixSums[i]} is {@code s_i}, the number of reports of the values before i. */
        private final int[] prefixSums = new int[values + 1];

        /** Taking away one report of v lowers the index by {@code removalOffsets[v]}. */
        private final int[] removalOffsets = new int[values];

        private int rowStart;
        private int index;

        private Cursor(int members) {
            prefixSums[values] = members;
            enterRow();
        }

        public void moveTo(int target) {
            if (target < rowStart || target >= rowEnd()) {
                if (target == rowEnd()) {
                    advanceRow();
                } else {
                    seekRow(target);
                }
                enterRow();
            }
            index = target;
            prefixSums[1] = target - rowStart;
        }

        /** Returns the number of reports of value v. */
        public int count(int v) {
            return prefixSums[v + 1] - prefixSums[v];
        }

        public int supporters(IntegerEnvironment environment) {
            return prefixSums[values] - prefixSums[environment.firstPositive()];
        }

        public int neutrals(IntegerEnvironment environment) {
            return prefixSums[environment.firstPositive()] - prefixSums[environment.negatives()];
        }

        public Tally tally() {
            return new Tally(IntStream.range(0, values).mapToObj(this::count).toList());
        }

        /**
         * Returns the index of this tally less one report of v, which it must have. The distance to that index is the
         * same all along a row.
         */
        int without(int v) {
            return index - removalOffsets[v];
        }

        /**
         * Returns the index of this tally with one report moved from one value to another. It must have such a report.
         */
        public int moved(int from, int to) {
            return index - removalOffsets[from] + removalOffsets[to];
        }

        /** Returns the index just past this row. */
        int rowEnd() {
            return rowStart + prefixSums[2] + 1;
        }

        /**
         * Steps like an odometer: the first prefix sum that is below the next one rises, and those before it return to
         * 0.
         */
        private void advanceRow() {
            rowStart = rowEnd();
            int i = 2;
            while (prefixSums[i] == prefixSums[i + 1]) {
                prefixSums[i++] = 0;
            }
            prefixSums[i]++;
        }

        /**
         * Finds the target's row by taking, from the last prefix sum down, the largest one whose term still fits in the
         * index.
         */
        private void seekRow(int target) {
            rowStart = 0;
            for (int i = values - 1; i >= 2; i--) {
                int found = Arrays.binarySearch(binomials[i], 0, prefixSums[i + 1] + 1, target - rowStart);
                prefixSums[i] = found >= 0 ? found : -found - 2;
                rowStart += binomials[i][prefixSums[i]];
            }
        }

        /**
         * Works out the row's offsets. Taking away a report of v lowers each {@code s_i} with i above v by one, and by
         * Pascal's rule that lowers its term by {@code binomials[i - 1][s_i]}.
         */
        private void enterRow() {
            for (int v = values - 2; v >= 0; v--) {
                removalOffsets[v] = removalOffsets[v + 1] + binomials[v][prefixSums[v + 1]];
            }
        }
    }
}
