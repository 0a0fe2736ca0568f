package org.anonvote.model.internal.band;

import java.math.BigInteger;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.coalition.Odds;
import org.anonvote.model.internal.tally.Convolution;
import org.anonvote.model.internal.tally.TallySpace;

/**
 * A slice of a committee of two types, without the slices of smaller ones. Given how many of each type are for, the two
 * sides' tallies are independent, so the slice is a sum of outer products, one for each such split.
 */
final class TwoTypes {
    /** Each side carries half of the table's scale. */
    static final int SCALE = Convolution.SCALE / 2;

    private static final int LEAST_AGENTS = 24;

    private final SliceTable.Layout layout;
    private final IntegerEnvironment environment;

    /** All agents of each type but one. */
    private final int[] counts;

    private TwoTypes(SliceTable.Layout layout) {
        this.layout = layout;
        environment = layout.environment();
        counts = new int[] {environment.count(0) - 1, environment.count(1) - 1};
    }

    static boolean suits(IntegerEnvironment environment, Box box) {
        int agents = environment.agents();
        if (environment.types() != 2 || environment.hasNeutral() || agents < LEAST_AGENTS) {
            return false;
        }
        double sides = TallySpace.count(box.opponents(), environment.negatives())
                + TallySpace.count(box.supporters(), environment.values() - environment.negatives());
        return sides * splits(environment) * (box.slices(agents - 2).size() + 2) <= Box.MOST_CELLS / 4;
    }

    /** How many products a slice has, at most. */
    static int splits(IntegerEnvironment environment) {
        return Math.min(environment.count(0), environment.count(1));
    }

    /** The table that lacks one agent of each type. */
    static SliceTable table(SliceTable.Layout layout) {
        return new TwoTypes(layout).table();
    }

    private SliceTable table() {
        int members = counts[0] + counts[1];
        Box box = layout.box();
        double[][][] inFavour = side(layout.inFavour(), 1, members - box.opponents(), box.supporters());
        double[][][] against = side(layout.against(), -1, members - box.supporters(), box.opponents());
        BigInteger[][] chances = {supporters(0), supporters(1)};
        BigInteger all = environment
                .total(0)
                .pow(counts[0])
                .multiply(environment.total(1).pow(counts[1]));
        return new SliceTable(layout, members, slice -> {
            int supporters = slice.supporters();
            double[][] rows = new double[layout.inFavour().size(supporters)][SliceTable.length(layout, members, slice)];
            for (int first = Math.max(0, supporters - counts[1]); first <= Math.min(supporters, counts[0]); first++) {
                BigInteger one = chances[0][first];
                BigInteger other = chances[1][supporters - first];
                double mantissa = Binary.mantissa(one) * Binary.mantissa(other) / Binary.mantissa(all);
                int exponent = one.bitLength() + other.bitLength() - all.bitLength();
                double[] row = against[members - supporters][counts[0] - first];
                for (int i = 0; i < rows.length; i++) {
                    SideTallies.addMultiple(
                            Math.scalb(mantissa * inFavour[supporters][first][i], exponent), row, row.length, rows[i]);
                }
            }
            return rows;
        });
    }

    /** {@code [agents][how many of them have the first type]}: their tally, given that they are on this side. */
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
            for (int first = Math.max(0, agents - counts[1]); first <= Math.min(agents, counts[0]); first++) {
                double[] before = tallies[agents - 1][Math.max(0, first - 1)];
                tallies[agents][first] = new double[side.size(agents)];
                for (int v = 0; v < side.values(); v++) {
                    side.addReport(v, p[first > 0 ? 0 : 1][v], before, before.length, tallies[agents][first]);
                }
            }
            if (agents - 1 < least) {
                tallies[agents - 1] = new double[0][];
            }
        }
        return tallies;
    }

    /** The weight with which so many of the type's agents are for. */
    private BigInteger[] supporters(int t) {
        return new Odds(environment.sideWeight(t, 1), environment.sideWeight(t, -1)).binomial(counts[t]);
    }
}
