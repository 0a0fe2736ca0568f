package org.anonvote.model.internal.band;

import java.util.Arrays;
import java.util.List;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.Convolution;

/**
 * The columns of all tallies in a box, in doubles and times {@code 2^Convolution.SCALE}. The columns themselves are not
 * stored. The band holds each {@code Q_t} as a {@link SliceTable}, and looks up {@code Q_t(m - e_v)} there for a whole
 * row of tallies m at a time.
 */
final class Band {
    private final SliceTable.Layout layout;
    private final IntegerEnvironment environment;

    /** For each type t, this is {@code Q_t}: the table of all agents but one of that type. */
    private final List<SliceTable> others;

    private final double underflow;

    Band(IntegerEnvironment environment, Box box, Deadline deadline) {
        this.environment = environment;
        layout = SliceTable.Layout.of(environment, box, deadline);
        double[][] p = Convolution.probabilities(environment);
        boolean twoTypes = TwoTypes.suits(environment, box);
        underflow = underflowBound(twoTypes ? TwoTypes.SCALE : Convolution.SCALE);
        SliceTable shared = twoTypes ? TwoTypes.table(layout) : allButOneOfEachType(p);
        others = Convolution.leaveOneOut(shared, p.length, (table, t) -> table.withAgent(p[t]));
    }

    Box box() {
        return layout.box();
    }

    /**
     * Returns a bound on the error that underflow adds to one result of {@link #price}, if no factor is larger than 2.
     */
    double underflow() {
        return underflow;
    }

    int rows(Slice slice) {
        return layout.inFavour().size(slice.supporters());
    }

    int rowLength(Slice slice) {
        return SliceTable.rowLength(layout, environment.agents(), slice);
    }

    /**
     * Computes the dot product of {@code factors} with the column of each tally in one row of a slice.
     *
     * @param factors one number for each slot
     * @param target receives the products, and has the row's length
     * @param scratch is overwritten, and has the row's length
     */
    void price(double[] factors, Slice slice, int row, double[] target, double[] scratch) {
        Arrays.fill(target, 0);
        SliceTable.forEachSource(layout, environment.agents(), slice, row, new SliceTable.Sources() {
            @Override
            public void supporterOrNeutral(int value, int supporters, int neutrals, int sourceRow) {
                addOverTypes(value, supporters, neutrals, sourceRow, target);
            }

            @Override
            public void opponent(int v, int supporters, int neutrals, int sourceRow) {
                Arrays.fill(scratch, 0);
                int length = addOverTypes(v, supporters, neutrals, sourceRow, scratch);
                layout.against().addReport(v, 1, scratch, length, target);
            }

            // Adds each type's source row, times its factor for this value, to the sum. Returns the source's length.
            private int addOverTypes(int value, int supporters, int neutrals, int sourceRow, double[] sum) {
                int length = 0;
                for (int t = 0; t < others.size(); t++) {
                    double[] source = others.get(t).row(supporters, neutrals, sourceRow);
                    length = source.length;
                    SideTallies.addMultiple(factors[environment.slot(t, value)], source, length, sum);
                }
                return length;
            }
        });
    }

    /** Returns the column of the tally at this row and entry of a slice. */
    double[] column(Slice slice, int row, int entry) {
        double[] column = new double[environment.slots()];
        int opponents = environment.agents() - slice.supporters() - slice.neutrals();
        SliceTable.forEachSource(layout, environment.agents(), slice, row, new SliceTable.Sources() {
            @Override
            public void supporterOrNeutral(int value, int supporters, int neutrals, int sourceRow) {
                copy(value, supporters, neutrals, sourceRow, entry);
            }

            @Override
            public void opponent(int v, int supporters, int neutrals, int sourceRow) {
                copy(v, supporters, neutrals, sourceRow, layout.against().without(opponents, entry, v));
            }

            private void copy(int value, int supporters, int neutrals, int sourceRow, int at) {
                for (int t = 0; t < others.size() && at != SideTallies.NONE; t++) {
                    column[environment.slot(t, value)] = others.get(t).row(supporters, neutrals, sourceRow)[at];
                }
            }
        });
        return column;
    }

    /**
     * Bounds the loss to underflow. There is none if even the least likely profile stays a normal double. Otherwise
     * each product loses less than the least normal double at the scale at which it was computed. Adding further agents
     * only averages what was lost, so the losses at most add up.
     *
     * @param scale the power of two by which probabilities were multiplied while the tables were built
     */
    private double underflowBound(int scale) {
        double bits = Convolution.profileBits(environment);
        double products = 4.0 * environment.slots() * environment.agents() * environment.values();
        if (bits <= scale + Convolution.SCALE) {
            return 0;
        }
        // Infinite bits mean that one agent's probability may underflow, and that happens before any scaling.
        int scaleOfLoss = Double.isInfinite(bits) ? 0 : scale;
        return products * Math.scalb(Double.MIN_NORMAL, Convolution.SCALE - scaleOfLoss);
    }

    private SliceTable allButOneOfEachType(double[][] p) {
        SliceTable table = SliceTable.ofNobody(layout);
        for (int t = 0; t < p.length; t++) {
            for (int agent = 1; agent < environment.count(t); agent++) {
                table = table.withAgent(p[t]);
            }
        }
        return table;
    }
}
