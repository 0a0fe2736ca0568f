package org.anonvote.model.internal.tally;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.Work;

/**
 * The tallies' columns in integers, computed on demand.
 *
 * <p>The recurrence for a column needs earlier ones, so even a single column takes a <em>walk</em> over the tallies
 * ({@link ExactWalk}), and all the columns of a large LP would not fit in memory. This class is the cache in between.
 * It keeps the columns of small requests, and those that a caller {@linkplain #expect expects} to need, and walks again
 * when another is asked for. One thread uses it at a time.
 */
public final class ExactColumns {
    /** The cache is sized to about this much memory. */
    public static final long KEPT_BYTES = 192L << 20;

    /** An LP or a request with at most this many columns is kept at once, if it fits. */
    private static final int FEW_COLUMNS = 4096;

    /** After this many walks more are likely, so the next one keeps every column if all fit. */
    private static final int WALKS_BEFORE_KEEPING_ALL = 2;

    private static final int GRAIN = 1024;

    private final IntegerEnvironment environment;
    private final TallySpace space;
    private final Deadline deadline;
    private final int capacity;
    private final boolean allFit;
    private final Map<Integer, BigInteger[]> kept = new ConcurrentHashMap<>();
    private final BitSet keptTallies = new BitSet();
    private final BitSet expected = new BitSet();
    private int walks;

    /** Receives a tally's column, which it must not change. It may be called from several threads at once. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int tally, BigInteger[] column);
    }

    public ExactColumns(IntegerEnvironment environment, TallySpace space, Deadline deadline) {
        this.environment = environment;
        this.space = space;
        this.deadline = deadline;
        allFit = space.size() * bytesEach(environment, environment.types()) <= KEPT_BYTES;
        capacity = allFit ? space.size() : (int) (KEPT_BYTES / bytesEach(environment, environment.slots()));
    }

    /**
     * Estimates the memory of a column that has so many integers to itself. Neighbouring columns share their integers,
     * so that is one for each type when all columns are kept, and up to one for each slot when only a few are.
     */
    public static double bytesEach(IntegerEnvironment environment, int integers) {
        return 72 + 4.0 * environment.slots() + integers * (64 + environment.columnBits() / 8);
    }

    /** Estimates the most memory that the cache takes for an LP of so many tallies. */
    public static double bytesKept(IntegerEnvironment environment, double tallies) {
        return Math.min(KEPT_BYTES, tallies * bytesEach(environment, environment.types()));
    }

    /** Asks the next walk, if there is one, to keep these columns too. The request is ignored if they would not fit. */
    public void expect(BitSet tallies) {
        if (expected.cardinality() + tallies.cardinality() <= capacity) {
            expected.or(tallies);
        }
    }

    /** Returns one column, which the caller must not change. If it is not kept, this costs a walk. */
    public BigInteger[] column(int tally) {
        if (!keptTallies.get(tally)) {
            BitSet one = new BitSet();
            one.set(tally);
            forEach(one, (m, column) -> {});
        }
        return Objects.requireNonNull(kept.get(tally));
    }

    /** Visits the columns of {@code tallies} in no fixed order, walking at most once. */
    public void forEach(BitSet tallies, Visitor visitor) {
        BitSet missing = (BitSet) tallies.clone();
        missing.andNot(keptTallies);
        if (!missing.isEmpty()) {
            walk(tallies, visitor);
            return;
        }
        int[] list = tallies.stream().toArray();
        Chunks.forEach(0, list.length, GRAIN, deadline, (from, to) -> {
            for (int i = from; i < to; i++) {
                visitor.visit(list[i], Objects.requireNonNull(kept.get(list[i])));
            }
        });
    }

    /** Visits the columns of the first so many tallies. */
    public void forFirst(int count, Visitor visitor) {
        BitSet first = new BitSet();
        first.set(0, count);
        forEach(first, visitor);
    }

    /** Returns every column at once. The caller must know that they fit in memory. */
    public BigInteger[][] all() {
        BigInteger[][] columns = new BigInteger[space.size()][];
        forFirst(columns.length, (m, column) -> columns[m] = column);
        return columns;
    }

    /** Sums the columns of {@code tallies}, adding those that are also in {@code plus} and subtracting the others. */
    public BigInteger[] signedSum(BitSet tallies, BitSet plus) {
        Map<Thread, BigInteger[]> partial = new ConcurrentHashMap<>();
        forEach(
                tallies,
                (m, column) -> Vectors.accumulate(
                        partial.computeIfAbsent(Thread.currentThread(), thread -> Vectors.zeros(column.length)),
                        column,
                        plus.get(m)));
        BigInteger[] sum = Vectors.zeros(environment.slots());
        partial.values().forEach(part -> Vectors.accumulate(sum, part, true));
        return sum;
    }

    /**
     * Visits the columns of these tallies in one walk. The cache is emptied first if the new columns would overfill it.
     */
    private void walk(BitSet tallies, Visitor visitor) {
        BitSet keep = toKeep(tallies);
        if (!allFit && keptTallies.cardinality() + keep.cardinality() > capacity) {
            kept.clear();
            keptTallies.clear();
        }
        BitSet wanted = (BitSet) tallies.clone();
        wanted.or(keep);
        ExactWalk.run(environment, space, wanted, deadline, (m, column) -> {
            if (keep.get(m)) {
                kept.put(m, column);
            }
            if (tallies.get(m)) {
                visitor.visit(m, column);
            }
        });
        keptTallies.or(keep);
        expected.clear();
        walks++;
    }

    /** Chooses the columns that a walk for these tallies leaves in the cache. */
    private BitSet toKeep(BitSet tallies) {
        BitSet keep = (BitSet) expected.clone();
        if (allFit && (space.size() <= FEW_COLUMNS || walks >= WALKS_BEFORE_KEEPING_ALL)) {
            keep.set(0, space.size());
        } else if (tallies.cardinality() <= Math.max(1, Math.min(capacity, FEW_COLUMNS))) {
            keep.or(tallies);
        }
        return keep;
    }

    /** Estimates the time and memory of one exact walk over all tallies. */
    public static Work workOfWalk(IntegerEnvironment environment) {
        double tallies = TallySpace.count(environment.agents(), environment.values());
        double layer = TallySpace.count(environment.agents(), environment.values() - 1);
        double bits = environment.columnBits();
        double weightWords = 1 + bits / environment.agents() / 128;
        double steps = tallies * environment.types() * (Math.min(environment.agents(), environment.values()) + 4);
        return new Work(steps * Work.step(bits * weightWords), 3 * layer * environment.types() * (64 + bits / 8));
    }
}
