package org.anonvote.solver.internal.lp;

import java.util.Arrays;
import java.util.BitSet;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.solver.internal.engine.LpEngine;

/**
 * The tallies' scores in floating point, under the duals of one of SCIP's LPs. They tell {@link Refinement} which
 * groups to split and which scale to try next. They have no error bound, and prove nothing.
 */
final class Prices {
    /**
     * A score this close to 0 counts as a tie. Columns and the objective are scaled to about 1, so it is within ten
     * times SCIP's tolerance.
     */
    private static final double TIE = 10 * LpEngine.TOLERANCE;

    /**
     * The exact finish is told of about this many tallies that are nearest to a tie. Its steps are likeliest to flip
     * those, so it keeps their exact columns.
     */
    private static final int NEAR_TIES = 8192;

    /** A tally's closeness to a tie is about {@code -log2 |score|}, cut to a whole number from 0 to below this. */
    private static final int CLOSENESS_LEVELS = 64;

    private final Coefficients coefficients;

    /** The score's factors by slot: the objective less the duals times the rows. */
    private final double[] factors;

    /**
     * What a pricing of all tallies found.
     *
     * @param departures the tallies at which reversing the best majority rule gains
     * @param heaviest the largest exponent of their columns; {@link RoundedColumns#EMPTY} if there is none
     * @param nearTies the tallies whose scores are closest to 0
     */
    record Survey(BitSet departures, int heaviest, BitSet nearTies) {}

    Prices(WelfareLp lp, double[] objective, double[] duals) {
        coefficients = lp.coefficients();
        factors = lp.lessRows(objective, duals);
    }

    /** Returns what reversing the best majority rule at this tally gains for each unit of its mass, or 0 for a tie. */
    double gain(int tally, double[] entries) {
        double score = Vectors.dot(factors, entries);
        if (Math.abs(score) <= TIE) {
            return 0;
        }
        return coefficients.majorityReforms(tally) ? -score : score;
    }

    /** Returns the most by which any tally's score differs from that under other prices. No entry of a column is above 2. */
    double distanceTo(Prices other) {
        double sum = 0;
        for (int slot = 0; slot < factors.length; slot++) {
            sum += Math.abs(factors[slot] - other.factors[slot]);
        }
        return 2 * sum + TIE;
    }

    /** Prices every tally, including those that were too light to be in SCIP's LP. */
    Survey survey() {
        record PartialSurvey(int heaviest, int[] histogram) {}
        int size = coefficients.space().size();
        long[] departures = new long[(size + 63) / 64];
        byte[] closeness = new byte[size];
        int heaviest = RoundedColumns.EMPTY;
        int[] histogram = new int[CLOSENESS_LEVELS];
        for (PartialSurvey part : Chunks.map(0, size, RoundedColumns.GRAIN, coefficients.deadline(), (from, to) -> {
            RoundedColumns.Reader reader = coefficients.rounded().reader();
            int top = RoundedColumns.EMPTY;
            int[] counts = new int[CLOSENESS_LEVELS];
            for (int m = from; m < to; m++) {
                int exponent = reader.moveTo(m);
                double score = Vectors.dot(factors, reader.entries());
                if (exponent != RoundedColumns.EMPTY && !coefficients.isFixed(m)) {
                    closeness[m] = (byte) Math.max(0, Math.min(CLOSENESS_LEVELS - 1, -Math.getExponent(score)));
                    double gain = coefficients.majorityReforms(m) ? -score : score;
                    if (gain > TIE) {
                        departures[m >> 6] |= 1L << m;
                        top = Math.max(top, exponent);
                    }
                }
                counts[closeness[m]]++;
            }
            return new PartialSurvey(top, counts);
        })) {
            heaviest = Math.max(heaviest, part.heaviest());
            Arrays.setAll(histogram, level -> histogram[level] + part.histogram()[level]);
        }
        return new Survey(BitSet.valueOf(departures), heaviest, nearest(closeness, histogram));
    }

    /**
     * Returns all tallies that are tied or nearly so, however many, and then whole levels of less close ones while the
     * total stays within {@link #NEAR_TIES}.
     *
     * @param histogram the number of tallies at each level of closeness
     */
    private static BitSet nearest(byte[] closeness, int[] histogram) {
        int level = Math.min(CLOSENESS_LEVELS - 1, -Math.getExponent(TIE) - 1);
        int count = Arrays.stream(histogram, level, CLOSENESS_LEVELS).sum();
        while (level > 1 && count + histogram[level - 1] <= NEAR_TIES) {
            count += histogram[--level];
        }
        BitSet near = new BitSet();
        for (int m = 0; m < closeness.length; m++) {
            if (closeness[m] >= level) {
                near.set(m);
            }
        }
        return near;
    }
}
