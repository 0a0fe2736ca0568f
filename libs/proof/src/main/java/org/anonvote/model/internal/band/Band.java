package org.anonvote.model.internal.band;

import java.util.Arrays;
import java.util.List;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.Convolution;

/** Every {@code Q_t} on the slices of a box, in doubles. It prices a row of tallies at a time. */
final class Band {
    private final SliceTable.Layout layout;
    private final IntegerEnvironment environment;
    private final List<SliceTable> others;
    private final double underflow;

    Band(IntegerEnvironment environment, Box box, Deadline deadline) {
        this.environment = environment;
        layout = SliceTable.Layout.of(environment, box, deadline);
        double[][] p = Convolution.probabilities(environment);
        boolean twoTypes = TwoTypes.suits(environment, box);
        underflow = underflow(twoTypes ? TwoTypes.SCALE : Convolution.SCALE);
        others = Convolution.leaveOneOut(
                twoTypes ? TwoTypes.table(layout) : allButOneOfEachType(p), p.length, (table, t) -> table.with(p[t]));
    }

    Box box() {
        return layout.box();
    }

    /** A bound on what underflow has taken from a column times factors of at most 2. */
    double underflow() {
        return underflow;
    }

    int rows(Slice slice) {
        return layout.inFavour().size(slice.supporters());
    }

    int length(Slice slice) {
        return SliceTable.length(layout, environment.agents(), slice);
    }

    /** Puts into {@code target} each column of a row, times these factors by slot. Both arrays have the row's length. */
    void price(double[] factors, Slice slice, int row, double[] target, double[] spare) {
        Arrays.fill(target, 0);
        SliceTable.forEachSource(layout, environment.agents(), slice, row, new SliceTable.Sources() {
            @Override
            public void aligned(int value, int supporters, int neutrals, int from) {
                add(value, supporters, neutrals, from, target);
            }

            @Override
            public void opposed(int v, int supporters, int neutrals, int from) {
                Arrays.fill(spare, 0);
                layout.against().addReport(v, 1, spare, add(v, supporters, neutrals, from, spare), target);
            }

            private int add(int value, int supporters, int neutrals, int from, double[] sum) {
                int length = 0;
                for (int t = 0; t < others.size(); t++) {
                    double[] source = others.get(t).row(supporters, neutrals, from);
                    length = source.length;
                    SideTallies.addMultiple(factors[environment.slot(t, value)], source, length, sum);
                }
                return length;
            }
        });
    }

    /** One tally's column, by slot. */
    double[] column(Slice slice, int row, int entry) {
        double[] column = new double[environment.slots()];
        int opponents = environment.agents() - slice.supporters() - slice.neutrals();
        SliceTable.forEachSource(layout, environment.agents(), slice, row, new SliceTable.Sources() {
            @Override
            public void aligned(int value, int supporters, int neutrals, int from) {
                copy(value, supporters, neutrals, from, entry);
            }

            @Override
            public void opposed(int v, int supporters, int neutrals, int from) {
                copy(v, supporters, neutrals, from, layout.against().without(opponents, entry, v));
            }

            private void copy(int value, int supporters, int neutrals, int from, int at) {
                for (int t = 0; t < others.size() && at != SideTallies.NONE; t++) {
                    column[environment.slot(t, value)] = others.get(t).row(supporters, neutrals, from)[at];
                }
            }
        });
        return column;
    }

    /** A product loses less than the least normal double at its own scale, and later agents only average what was lost. */
    private double underflow(int scale) {
        double bits = Convolution.profileBits(environment);
        double products = 4.0 * environment.slots() * environment.agents() * environment.values();
        return bits <= scale + Convolution.SCALE
                ? 0
                : products * Math.scalb(Double.MIN_NORMAL, Convolution.SCALE - (Double.isInfinite(bits) ? 0 : scale));
    }

    private SliceTable allButOneOfEachType(double[][] p) {
        SliceTable table = SliceTable.ofNobody(layout);
        for (int t = 0; t < p.length; t++) {
            for (int agent = 1; agent < environment.count(t); agent++) {
                table = table.with(p[t]);
            }
        }
        return table;
    }
}
