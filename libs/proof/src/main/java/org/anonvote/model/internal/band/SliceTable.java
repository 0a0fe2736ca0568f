package org.anonvote.model.internal.band;

import java.util.List;
import java.util.function.Function;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.Convolution;

/**
 * The probability of each tally of some of the agents, the table's <em>members</em>, over the slices of a box.
 * Probabilities are held times {@code 2^SCALE} and are built up one agent at a time, as in {@link Convolution}.
 *
 * <p>A slice is stored as a matrix. It has a <em>row</em> for each way in which the supporters spread over the positive
 * values, and in each row an <em>entry</em> for each way in which the opponents spread over the negative ones.
 */
final class SliceTable {
    /** About this many entries are worth a thread. */
    private static final int GRAIN = 1 << 15;

    private final Layout layout;
    private final int members;

    /** The indexes are {@code [neutrals][supporters][row][entry]}. A slice that is outside the box is null. */
    private final double[][][][] slices;

    /**
     * What all the tables of one band share: the box, and the numbering of entries ({@code against}) and of rows
     * ({@code inFavour}).
     */
    record Layout(
            IntegerEnvironment environment, Box box, SideTallies against, SideTallies inFavour, Deadline deadline) {
        static Layout of(IntegerEnvironment environment, Box box, Deadline deadline) {
            return new Layout(
                    environment,
                    box,
                    new SideTallies(0, environment.negatives(), box.opponents()),
                    new SideTallies(
                            environment.firstPositive(),
                            environment.values() - environment.firstPositive(),
                            box.supporters()),
                    deadline);
        }
    }

    /**
     * Visits the sources of a row: the rows of a table with one member fewer that lead to it when one report is added.
     * The last three arguments of each method locate the source in that smaller table.
     */
    interface Sources {
        /** The added report is not against, so each entry of the source leads to the entry with the same index. */
        void supporterOrNeutral(int value, int supporters, int neutrals, int row);

        /** The added report is of the negative value v, so entries move as in {@link SideTallies#addReport}. */
        void opponent(int v, int supporters, int neutrals, int row);
    }

    /**
     * Builds a table from a function that computes the rows of one slice. It may be called from several threads at
     * once.
     */
    SliceTable(Layout layout, int members, Function<Slice, double[][]> rowsOf) {
        this.layout = layout;
        this.members = members;
        slices = new double[layout.box.neutrals() + 1][layout.box.supporters() + 1][][];
        List<Slice> all = layout.box.slices(members);
        Slice middle = all.get(all.size() / 2);
        double cells = (double) layout.inFavour.size(middle.supporters()) * rowLength(layout, members, middle);
        Chunks.forEach(0, all.size(), (int) Math.ceil(GRAIN / cells), layout.deadline, (from, to) -> {
            for (Slice slice : all.subList(from, to)) {
                slices[slice.neutrals()][slice.supporters()] = rowsOf.apply(slice);
            }
        });
    }

    /** Returns the table of no agents, whose only tally is the empty one and is certain. */
    static SliceTable ofNobody(Layout layout) {
        return new SliceTable(layout, 0, slice -> new double[][] {{Binary.powerOfTwo(Convolution.SCALE)}});
    }

    /** Returns the number of entries in each row of this slice, in a table of so many members. */
    static int rowLength(Layout layout, int members, Slice slice) {
        return layout.against.size(members - slice.supporters() - slice.neutrals());
    }

    /** Visits each value that the last of so many members can have reported in this row, with the row of the others. */
    static void forEachSource(Layout layout, int members, Slice slice, int row, Sources sources) {
        int supporters = slice.supporters();
        int neutrals = slice.neutrals();
        for (int v = 0; v < layout.inFavour.values(); v++) {
            int before = layout.inFavour.without(supporters, row, v);
            if (before != SideTallies.NONE) {
                sources.supporterOrNeutral(layout.inFavour.value(v), supporters - 1, neutrals, before);
            }
        }
        if (neutrals > 0) {
            sources.supporterOrNeutral(layout.environment.negatives(), supporters, neutrals - 1, row);
        }
        for (int v = 0; v < layout.against.values() && supporters + neutrals < members; v++) {
            sources.opponent(v, supporters, neutrals, row);
        }
    }

    double[] row(int supporters, int neutrals, int row) {
        return slices[neutrals][supporters][row];
    }

    /** Returns the table with one more member, who reports each value v with probability {@code p[v]}. */
    SliceTable withAgent(double[] p) {
        return new SliceTable(layout, members + 1, slice -> {
            double[][] rows = new double[layout.inFavour.size(slice.supporters())][];
            for (int i = 0; i < rows.length; i++) {
                double[] target = new double[rowLength(layout, members + 1, slice)];
                forEachSource(layout, members + 1, slice, i, new Sources() {
                    @Override
                    public void supporterOrNeutral(int value, int supporters, int neutrals, int row) {
                        double[] source = row(supporters, neutrals, row);
                        SideTallies.addMultiple(p[value], source, target.length, target);
                    }

                    @Override
                    public void opponent(int v, int supporters, int neutrals, int row) {
                        double[] source = row(supporters, neutrals, row);
                        layout.against.addReport(v, p[v], source, source.length, target);
                    }
                });
                rows[i] = target;
            }
            return rows;
        });
    }
}
