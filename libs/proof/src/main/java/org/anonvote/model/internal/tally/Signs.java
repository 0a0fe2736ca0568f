package org.anonvote.model.internal.tally;

import java.util.BitSet;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Chunks;

/**
 * The exact sign of a linear form at every tally.
 *
 * @param zero where the form is exactly 0, columns of zeros included
 */
public record Signs(BitSet positive, BitSet zero) {
    /**
     * Decides in floating point where the error bound allows it, and in integers elsewhere.
     *
     * @param size the number of tallies
     */
    public static Signs of(LinearForm form, int size, RoundedColumns rounded, ExactColumns exact, Deadline deadline) {
        long[] positive = new long[(size + 63) / 64];
        long[] zero = new long[positive.length];
        long[] unsure = new long[positive.length];
        Chunks.forEach(0, size, RoundedColumns.GRAIN, deadline, (from, to) -> {
            RoundedColumns.Reader reader = rounded.reader();
            for (int m = from; m < to; m++) {
                reader.moveTo(m);
                double[] entries = reader.entries();
                double estimate = form.estimate(entries);
                double error = form.error(entries);
                if (error == 0) {
                    zero[m >> 6] |= 1L << m;
                } else if (estimate > error) {
                    positive[m >> 6] |= 1L << m;
                } else if (!(estimate < -error)) {
                    unsure[m >> 6] |= 1L << m;
                }
            }
        });
        Signs signs = new Signs(BitSet.valueOf(positive), BitSet.valueOf(zero));
        BitSet open = BitSet.valueOf(unsure);
        exact.expect(open);
        exact.forEach(open, (m, column) -> signs.record(m, form.at(column).signum()));
        return signs;
    }

    public synchronized void record(int tally, int sign) {
        positive.set(tally, sign > 0);
        zero.set(tally, sign == 0);
    }
}
