package org.anonvote.model.internal.tally;

import org.anonvote.model.internal.Work;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;

/**
 * The exact columns, on demand. All of a large LP's would not fit in memory, so it keeps those that were asked for or
 * {@linkplain #expect expected}, and walks the tallies again when another is needed. One thread uses it at a time.
 */
public final class ExactColumns {
    /** The most memory that kept columns take. */
    public static final long KEPT_BYTES = 192L << 20;

    private static final int ALWAYS_KEPT = 4096;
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

    /** Sees a tally's column, which it must not change. It may be called from several threads at once. */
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

    /** A column's memory when it brings so many integers of its own; neighbouring columns share theirs. */
    public static double bytesEach(IntegerEnvironment environment, int integers) {
        return 72 + 4.0 * environment.slots() + integers * (64 + environment.outcomeBits() / 8);
    }

    /** The memory of all that are kept of so many tallies. */
    public static double bytesKept(IntegerEnvironment environment, double tallies) {
        return Math.min(KEPT_BYTES, tallies * bytesEach(environment, environment.types()));
    }

    /** Asks the next walk, if there is one, to keep these columns too. */
    public void expect(BitSet tallies) {
        if (expected.cardinality() + tallies.cardinality() <= capacity) {
            expected.or(tallies);
        }
    }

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

    /** Every column at once, for a caller who knows that they fit. */
    public BigInteger[][] all() {
        BigInteger[][] columns = new BigInteger[space.size()][];
        forFirst(columns.length, (m, column) -> columns[m] = column);
        return columns;
    }

    /** The sum of the columns of {@code tallies}: added where {@code plus} has the tally, and subtracted elsewhere. */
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

    private void walk(BitSet tallies, Visitor visitor) {
        BitSet keep = toKeep(tallies);
        if (!allFit && keptTallies.cardinality() + keep.cardinality() > capacity) {
            kept.clear();
            keptTallies.clear();
        }
        BitSet wanted = (BitSet) tallies.clone();
        wanted.or(keep);
        new ExactWalk(environment, space).run(wanted, deadline, (m, column) -> {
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

    private BitSet toKeep(BitSet tallies) {
        BitSet keep = (BitSet) expected.clone();
        if (allFit && (space.size() <= ALWAYS_KEPT || walks >= WALKS_BEFORE_KEEPING_ALL)) {
            keep.set(0, space.size());
        } else if (tallies.cardinality() <= Math.max(1, Math.min(capacity, ALWAYS_KEPT))) {
            keep.or(tallies);
        }
        return keep;
    }

    /** The time and memory of one exact walk over all tallies. */
    public static Work workOfWalk(IntegerEnvironment environment) {
        double tallies = TallySpace.count(environment.agents(), environment.values());
        double layer = TallySpace.count(environment.agents(), environment.values() - 1);
        double bits = environment.outcomeBits();
        double weightWords = 1 + bits / environment.agents() / 128;
        double steps = tallies * environment.types() * (Math.min(environment.agents(), environment.values()) + 4);
        return new Work(steps * Work.step(bits * weightWords), 3 * layer * environment.types() * (64 + bits / 8));
    }
}
