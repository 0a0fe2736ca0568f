package org.anonvote.model.internal.tally;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.anonvote.model.Tally;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * Numbers the tallies of n agents over K values.
 *
 * <p>With {@code s_i = m_0 + ... + m_(i-1)}, a tally's index is the sum over i in 1..K-1 of {@code C(s_i + i - 1, i)}.
 * The last count plays no part, so the tallies of fewer agents are a prefix. Tallies with the same {@code s_(K-1)}
 * form a <em>layer</em>, and those that differ only in the first two counts form a <em>row</em>; both are contiguous.
 */
public final class TallySpace {
    private final int agents;
    private final int values;
    private final int[][] terms;

    public TallySpace(int agents, int values) {
        this.agents = agents;
        this.values = values;
        terms = new int[values][agents + 2];
        Arrays.fill(terms[0], 1);
        for (int i = 1; i < values; i++) {
            for (int s = 1; s <= agents + 1; s++) {
                terms[i][s] = Math.addExact(terms[i][s - 1], terms[i - 1][s]);
            }
        }
    }

    /** How many tallies there are of so many agents over so many values; infinite past the range of a double. */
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

    /** The first index at which {@code layer} agents report another value than the last. */
    int layerStart(int layer) {
        return terms[values - 1][layer];
    }

    public int indexOf(Tally tally) {
        int index = 0;
        int sum = 0;
        for (int i = 1; i < values; i++) {
            sum += tally.counts().get(i - 1);
            index += terms[i][sum];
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

    /** A cursor over the tallies of a smaller committee. */
    Cursor cursor(int members) {
        return new Cursor(members);
    }

    /** A question about a tally that sees only the signs of its reports. */
    @FunctionalInterface
    public interface SignTest {
        boolean holds(int supporters, int neutrals);
    }

    /** The tallies for which the test holds. */
    public BitSet select(IntegerEnvironment environment, SignTest test) {
        BitSet set = new BitSet(size());
        Cursor cursor = cursor();
        for (int start = 0, end; start < size(); start = end) {
            cursor.moveTo(start);
            // Along a row, agents move from the second value to the first.
            end = environment.negatives() > 1 ? cursor.rowEnd() : start + 1;
            set.set(start, end, test.holds(cursor.supporters(environment), cursor.neutrals(environment)));
        }
        return set;
    }

    /** Stands on one tally. Moving within a row or to the next one is cheap; any other move is a search. */
    public final class Cursor {
        private final int[] sums = new int[values + 1];
        private final int[] offsets = new int[values];
        private int rowStart;
        private int index;

        private Cursor(int members) {
            sums[values] = members;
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
            sums[1] = target - rowStart;
        }

        public int count(int v) {
            return sums[v + 1] - sums[v];
        }

        public int supporters(IntegerEnvironment environment) {
            return sums[values] - sums[environment.firstPositive()];
        }

        public int neutrals(IntegerEnvironment environment) {
            return sums[environment.firstPositive()] - sums[environment.negatives()];
        }

        public Tally tally() {
            return new Tally(IntStream.range(0, values).mapToObj(this::count).toList());
        }

        /** The index of this tally less one report of v, if it has one. The distance to it is the same along a row. */
        int without(int v) {
            return index - offsets[v];
        }

        /** The index of this tally with one report moved to another value. */
        public int moved(int from, int to) {
            return index - offsets[from] + offsets[to];
        }

        int rowEnd() {
            return rowStart + sums[2] + 1;
        }

        private void advanceRow() {
            rowStart = rowEnd();
            int i = 2;
            while (sums[i] == sums[i + 1]) {
                sums[i++] = 0;
            }
            sums[i]++;
        }

        private void seekRow(int target) {
            rowStart = 0;
            for (int i = values - 1; i >= 2; i--) {
                int found = Arrays.binarySearch(terms[i], 0, sums[i + 1] + 1, target - rowStart);
                sums[i] = found >= 0 ? found : -found - 2;
                rowStart += terms[i][sums[i]];
            }
        }

        private void enterRow() {
            for (int v = values - 2; v >= 0; v--) {
                offsets[v] = offsets[v + 1] + terms[v][sums[v + 1]];
            }
        }
    }
}
