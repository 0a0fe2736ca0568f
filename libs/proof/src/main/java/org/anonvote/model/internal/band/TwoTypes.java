package org.anonvote.model.internal.band;

import java.math.BigInteger;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.coalition.Odds;
import org.anonvote.model.internal.tally.Convolution;
import org.anonvote.model.internal.tally.TallySpace;

/**
 * A quicker way to a {@link SliceTable} for two types and no neutral value, which needs no table of a smaller
 * committee.
 *
 * <p>A <em>split</em> of a slice says how many of its supporters have the first type. Given the split, the supporters'
 * tally and the opponents' tally are independent. So the slice's matrix is the sum, over its splits, of the split's
 * probability times the outer product of the two sides' distributions.
 */
final class TwoTypes {
    /** Each side's probabilities are held times 2 to this power, so that their product has the table's scale. */
    static final int SCALE = Convolution.SCALE / 2;

    /** A smaller committee is built up one agent at a time. */
    private static final int LEAST_AGENTS = 24;

    private static final int LEAST_AGENTS_FOR_THREADS = 100;

    private final SliceTable.Layout layout;
    private final IntegerEnvironment environment;

    /** The table has this many members of each type, which is all of its agents but one. */
    private final int[] counts;

    private TwoTypes(SliceTable.Layout layout) {
        this.layout = layout;
        environment = layout.environment();
        counts = new int[] {environment.count(0) - 1, environment.count(1) - 1};
    }

    /** Tells whether this method applies, and the sides' distributions take at most a quarter of a band's memory. */
    static boolean suits(IntegerEnvironment environment, Box box) {
        int agents = environment.agents();
        if (environment.types() != 2 || environment.hasNeutral() || agents < LEAST_AGENTS) {
            return false;
        }
        double sides = TallySpace.count(box.opponents(), environment.negatives())
                + TallySpace.count(box.supporters(), environment.values() - environment.negatives());
        return sides * splits(environment) * (box.slices(agents - 2).size() + 2) <= Box.MOST_CELLS / 4;
    }

    /** Returns the most splits that a slice can have. */
    static int splits(IntegerEnvironment environment) {
        return Math.min(environment.count(0), environment.count(1));
    }

    /** Returns the table that lacks one agent of each type. */
    static SliceTable table(SliceTable.Layout layout) {
        return new TwoTypes(layout).table();
    }

    private SliceTable table() {
        int members = counts[0] + counts[1];
        Box box = layout.box();
        // Each side is a chain of steps that cannot be split, so the two take a thread each.
        int sidesPerThread = members < LEAST_AGENTS_FOR_THREADS ? 2 : 1;
        double[][][][] sides = new double[2][][][];
        Chunks.forEach(0, 2, sidesPerThread, Deadline.never(), (from, to) -> {
            for (int i = from; i < to; i++) {
                sides[i] = i == 0
                        ? side(layout.inFavour(), 1, members - box.opponents(), box.supporters())
                        : side(layout.against(), -1, members - box.supporters(), box.opponents());
            }
        });
        double[][][] inFavour = sides[0];
        double[][][] against = sides[1];
        BigInteger[][] chances = {supporterWeights(0), supporterWeights(1)};
        BigInteger all = environment
                .total(0)
                .pow(counts[0])
                .multiply(environment.total(1).pow(counts[1]));
        return new SliceTable(layout, members, slice -> {
            int supporters = slice.supporters();
            int length = SliceTable.rowLength(layout, members, slice);
            double[][] rows = new double[layout.inFavour().size(supporters)][length];
            int mostOfFirstType = Math.min(supporters, counts[0]);
            for (int ofFirstType = Math.max(0, supporters - counts[1]); ofFirstType <= mostOfFirstType; ofFirstType++) {
                // The split's probability is one * other / all. It may underflow, so its exponent is applied last.
                BigInteger one = chances[0][ofFirstType];
                BigInteger other = chances[1][supporters - ofFirstType];
                double mantissa = Binary.mantissa(one) * Binary.mantissa(other) / Binary.mantissa(all);
                int exponent = one.bitLength() + other.bitLength() - all.bitLength();
                double[] ofOpponents = against[members - supporters][counts[0] - ofFirstType];
                double[] ofSupporters = inFavour[supporters][ofFirstType];
                for (int i = 0; i < rows.length; i++) {
                    double factor = Math.scalb(mantissa * ofSupporters[i], exponent);
                    SideTallies.addMultiple(factor, ofOpponents, ofOpponents.length, rows[i]);
                }
            }
            return rows;
        });
    }

    /**
     * Returns the distributions of one side's tally, given who is on that side. The indexes are {@code [agents on the
     * side][how many of them have the first type][tally]}. Only those of {@code least} to {@code most} agents are kept.
     */
    private double[][][] side(SideTallies side, int sign, int least, int most) {
        double[][] p = new double[2][side.values()];
        for (int t = 0; t < 2; t++) {
            for (int v = 0; v < side.values(); v++) {
                p[t][v] = Binary.quotient(
                        environment.weight(t, side.value(v)),
                        environment.sideWeight(t, sign).max(BigInteger.ONE));
            }
        }
        double[][][] tallies = new double[most + 1][counts[0] + 1][];
        tallies[0][0] = new double[] {Binary.powerOfTwo(SCALE)};
        for (int agents = 1; agents <= most; agents++) {
            int mostOfFirstType = Math.min(agents, counts[0]);
            for (int ofFirstType = Math.max(0, agents - counts[1]); ofFirstType <= mostOfFirstType; ofFirstType++) {
                // The agent who is added has the first type, unless nobody on the side has it.
                int addedType = ofFirstType > 0 ? 0 : 1;
                double[] before = tallies[agents - 1][Math.max(0, ofFirstType - 1)];
                double[] after = new double[side.size(agents)];
                for (int v = 0; v < side.values(); v++) {
                    side.addReport(v, p[addedType][v], before, before.length, after);
                }
                tallies[agents][ofFirstType] = after;
            }
            if (agents - 1 < least) {
                tallies[agents - 1] = new double[0][];
            }
        }
        return tallies;
    }

    /**
     * Returns, for each k, the probability that k of the type's members are supporters, over
     * {@code total(t)^counts[t]}.
     */
    private BigInteger[] supporterWeights(int t) {
        return new Odds(environment.sideWeight(t, 1), environment.sideWeight(t, -1)).binomial(counts[t]);
    }
}
