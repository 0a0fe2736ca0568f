package org.anonvote.model.internal.tally;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.anonvote.model.Deadline;
import org.anonvote.model.Fractions;
import org.anonvote.model.internal.Blocks;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;

/**
 * Computes every {@code Q_t} exactly in one pass over the tallies, with three layers in memory.
 *
 * <p>With P the distribution of all n agents, and in integer weights w:
 *
 * <pre>
 *   (1)        P(m) = sum over v of       w[t][v] * Q_t(m - e_v)   for every type t
 *   (2)  m_v * P(m) = sum over t of n_t * w[t][v] * Q_t(m - e_v)   for every value v
 * </pre>
 *
 * Let a type's <em>lead</em> c be its last value with any weight. In index order, the only term of (1) not yet known
 * at m is the lead's. So (2) gives P(m), once (1) is substituted for the types whose lead is v; and then (1) gives
 * each {@code Q_t(m - e_c)}. All divisions are exact. In floating point the recurrence is unstable.
 *
 * <p>Layers are those of {@link TallySpace}. Solving a layer reads the one before it, and a layer's columns are
 * complete only once the next one is solved, which is why three are held.
 *
 * <p>An instance walks one question. The questions of an agenda are walked side by side.
 */
final class ExactWalk {
    private static final int KEPT_LAYERS = 3;
    private static final int GRAIN = 128;

    private final IntegerEnvironment environment;
    private final TallySpace space;
    private final int types;
    private final int[] leads;

    /**
     * For each value, this many agents have it as their lead. Read as a tally, it is the first with any probability.
     */
    private final int[] agentsLedBy;

    private final BigInteger[] counts;

    /**
     * The latest layers of the tallies of n - 1 agents, in a ring. Each tally has one {@code Q_t} for each type in
     * turn.
     */
    private final BigInteger[][] layers = new BigInteger[KEPT_LAYERS][];

    /** Which tallies the walk solves, and how many of them are worth a thread. */
    private final IntPredicate needed;

    private final int grain;

    /** @param sources gives the tallies on which the wanted ones depend, if every lead is the last value */
    private ExactWalk(IntegerEnvironment environment, TallySpace space, Supplier<BitSet> sources) {
        this.environment = environment;
        this.space = space;
        types = environment.types();
        leads = new int[types];
        agentsLedBy = new int[environment.values()];
        counts = new BigInteger[types];
        for (int t = 0; t < types; t++) {
            leads[t] = environment.values() - 1;
            while (environment.weight(t, leads[t]).signum() == 0) {
                leads[t]--;
            }
            agentsLedBy[leads[t]] += environment.count(t);
            counts[t] = BigInteger.valueOf(environment.count(t));
        }
        // When every lead is the last value, a layer depends on the one before it alone. Its tallies can then be solved
        // in parallel, and those on which no wanted tally depends can be skipped.
        boolean leadsAreLast = agentsLedBy[agentsLedBy.length - 1] == environment.agents();
        grain = leadsAreLast ? GRAIN : space.size();
        needed = leadsAreLast ? sources.get()::get : m -> true;
    }

    /** Shows the columns of the wanted tallies to {@code visitor}, layer by layer and from several threads. */
    static void run(
            IntegerEnvironment environment,
            TallySpace space,
            BitSet wanted,
            Deadline deadline,
            ExactColumns.Visitor visitor) {
        BitSet sources = new BitSet();
        ExactWalk[] walks = new ExactWalk[environment.questions()];
        Arrays.setAll(
                walks,
                s -> new ExactWalk(environment.question(s), space, () -> {
                    if (sources.isEmpty()) {
                        sources.or(sources(wanted, space, environment.values()));
                    }
                    return sources;
                }));
        int end = wanted.length();
        solveLayer(walks, 0, deadline);
        for (int layer = 0; space.layerStart(layer) < end; layer++) {
            if (layer < environment.agents()) {
                solveLayer(walks, layer + 1, deadline);
            }
            int shown = layer;
            Chunks.forEach(space.layerStart(layer), space.layerStart(layer + 1), GRAIN, deadline, (from, to) -> {
                TallySpace.Cursor cursor = space.cursor();
                for (int m = wanted.nextSetBit(from); m >= 0 && m < to; m = wanted.nextSetBit(m + 1)) {
                    cursor.moveTo(m);
                    visitor.visit(m, Blocks.joined(environment, s -> walks[s].column(cursor, shown)));
                }
            });
        }
    }

    /**
     * Returns the wanted tallies and all that they depend on, which are those reached by moving reports to the last
     * value.
     */
    private static BitSet sources(BitSet wanted, TallySpace space, int values) {
        BitSet sources = (BitSet) wanted.clone();
        TallySpace.Cursor cursor = space.cursor();
        for (int m = sources.length() - 1; m > 0; m = sources.previousSetBit(m - 1)) {
            cursor.moveTo(m);
            for (int v = 0; v < values - 1; v++) {
                if (cursor.count(v) > 0) {
                    sources.set(cursor.without(v));
                }
            }
        }
        return sources;
    }

    private static void solveLayer(ExactWalk[] walks, int layer, Deadline deadline) {
        Chunks.forEach(0, walks.length, 1, deadline, (from, to) -> {
            for (int s = from; s < to; s++) {
                walks[s].solveLayer(layer, deadline);
            }
        });
    }

    private void solveLayer(int layer, Deadline deadline) {
        int start = space.layerStart(layer);
        int end = space.layerStart(layer + 1);
        layers[layer % KEPT_LAYERS] = new BigInteger[(end - start) * types];
        Chunks.forEach(start, end, grain, deadline, (from, to) -> {
            TallySpace.Cursor cursor = space.cursor();
            BigInteger[] known = new BigInteger[types];
            for (int m = from; m < to; m++) {
                if (needed.test(m)) {
                    cursor.moveTo(m);
                    solveTally(cursor, layer, known);
                }
            }
        });
    }

    /**
     * Finds {@code P(m)} at the cursor's tally, and from it each {@code Q_t(m - e_c)}. Let {@code known[t]} be the sum
     * of the terms of (1) before the type's lead. The <em>pivot</em> is the first value v that has more reports than
     * agents whose lead it is. For that value, (2) becomes
     *
     * <pre>
     *   (m_v - agentsLedBy[v]) * P(m) = sum over t with a lead after v of n_t * w[t][v] * Q_t(m - e_v)
     *                                 - sum over t with the lead v     of n_t * known[t]
     * </pre>
     *
     * <p>There is no pivot only at the tally in which every agent reports its lead.
     */
    private void solveTally(TallySpace.Cursor cursor, int layer, BigInteger[] known) {
        int pivot = 0;
        while (pivot < agentsLedBy.length && cursor.count(pivot) <= agentsLedBy[pivot]) {
            pivot++;
        }
        BigInteger sum = BigInteger.ZERO;
        for (int t = 0; t < types; t++) {
            known[t] = BigInteger.ZERO;
            for (int v = 0; v < leads[t]; v++) {
                if (cursor.count(v) > 0) {
                    BigInteger term =
                            layerOf(layer, v)[position(cursor, layer, v) + t].multiply(environment.weight(t, v));
                    known[t] = known[t].add(term);
                    sum = v == pivot ? sum.add(term.multiply(counts[t])) : sum;
                }
            }
            sum = leads[t] == pivot ? sum.subtract(known[t].multiply(counts[t])) : sum;
        }
        BigInteger tallyWeight = pivot == agentsLedBy.length
                ? weightOfAllLeads()
                : Fractions.quotient(sum, BigInteger.valueOf(cursor.count(pivot) - agentsLedBy[pivot]));
        for (int t = 0; t < types; t++) {
            int lead = leads[t];
            if (cursor.count(lead) > 0) {
                layerOf(layer, lead)[position(cursor, layer, lead) + t] =
                        Fractions.quotient(tallyWeight.subtract(known[t]), environment.weight(t, lead));
            }
        }
    }

    /**
     * Returns {@code P(m)} for the tally in which every agent reports its lead. Only one profile gives it any weight.
     */
    private BigInteger weightOfAllLeads() {
        BigInteger product = BigInteger.ONE;
        for (int t = 0; t < types; t++) {
            product = product.multiply(environment.weight(t, leads[t]).pow(environment.count(t)));
        }
        return product;
    }

    private BigInteger[] column(TallySpace.Cursor cursor, int layer) {
        BigInteger[] column = Vectors.zeros(environment.slots());
        for (int v = 0; v < agentsLedBy.length; v++) {
            if (cursor.count(v) > 0) {
                System.arraycopy(layerOf(layer, v), position(cursor, layer, v), column, environment.slot(0, v), types);
            }
        }
        return column;
    }

    /** Returns the layer that is reached by taking away a report of v: the one before, unless v is the last value. */
    private int layerWithout(int layer, int v) {
        return v == agentsLedBy.length - 1 ? layer : layer - 1;
    }

    /** Returns the array that holds {@code Q_t(m - e_v)} for the tallies m of this layer. */
    private BigInteger[] layerOf(int layer, int v) {
        return layers[layerWithout(layer, v) % KEPT_LAYERS];
    }

    /**
     * Returns where {@code Q_0(m - e_v)} is in {@link #layerOf}, for the cursor's tally m. The other types follow it.
     */
    private int position(TallySpace.Cursor cursor, int layer, int v) {
        return (cursor.without(v) - space.layerStart(layerWithout(layer, v))) * types;
    }
}
