package org.anonvote.solver.internal.lp;

import java.util.Arrays;
import java.util.BitSet;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.solver.internal.engine.LpEngine;

/** The score in floating point, under some duals. It steers the refinement, and proves nothing. */
final class Prices {
    /** A score this close to 0, against a column and an objective of size 1, is within SCIP's tolerance of it. */
    private static final double TIE = 10 * LpEngine.TOLERANCE;
    /** About how many of the tallies nearest to a tie are worth keeping exactly, for the finish to flip. */
    private static final int NEAR_TIES = 8192;

    private static final int CLOSENESS_LEVELS = 64;

    private final Coefficients coefficients;
    private final double[] factors;

    /**
     * @param departures where reversing the best majority rule gains
     * @param heaviest the largest exponent of any of those; {@link RoundedColumns#EMPTY} if there is none
     */
    record Survey(BitSet departures, int heaviest, BitSet nearTies) {}

    Prices(WelfareLp lp, double[] objective, double[] duals) {
        coefficients = lp.coefficients();
        factors = lp.lessRows(objective, duals);
    }

    /** What reversing the best majority rule at this tally gains, against its exponent; 0 within the tolerance. */
    double gain(int tally, double[] entries) {
        double score = Vectors.dot(factors, entries);
        return Math.abs(score) <= TIE ? 0 : coefficients.majorityReforms(tally) ? -score : score;
    }

    /** Prices every tally, seen by SCIP or not. */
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
                    if ((coefficients.majorityReforms(m) ? -score : score) > TIE) {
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
