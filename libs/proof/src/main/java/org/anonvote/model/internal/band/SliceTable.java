package org.anonvote.model.internal.band;

import java.util.List;
import java.util.function.Function;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.Convolution;

/**
 * The distribution of some agents' tally over the slices of a box, scaled as in {@link Convolution} and with its error.
 * A slice has a row for each tally of the supporters, and in it an entry for each tally of the opponents.
 */
final class SliceTable {
    /** About how many entries are worth a thread. */
    private static final int GRAIN = 1 << 15;

    private final Layout layout;
    private final int members;

    /** By neutrals and supporters. */
    private final double[][][][] slices;

    /** What the tables of one band share. */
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

    /** Sees the rows that lead to a row with one more report. */
    interface Sources {
        /** The entries match one to one. */
        void aligned(int value, int supporters, int neutrals, int row);

        /** The report is against, so the entries move. */
        void opposed(int v, int supporters, int neutrals, int row);
    }

    /** @param rows gives each slice */
    SliceTable(Layout layout, int members, Function<Slice, double[][]> rows) {
        this.layout = layout;
        this.members = members;
        slices = new double[layout.box.neutrals() + 1][layout.box.supporters() + 1][][];
        List<Slice> all = layout.box.slices(members);
        Slice middle = all.get(all.size() / 2);
        double cells = (double) layout.inFavour.size(middle.supporters()) * length(layout, members, middle);
        Chunks.forEach(0, all.size(), (int) Math.ceil(GRAIN / cells), layout.deadline, (from, to) -> {
            for (Slice slice : all.subList(from, to)) {
                slices[slice.neutrals()][slice.supporters()] = rows.apply(slice);
            }
        });
    }

    static SliceTable ofNobody(Layout layout) {
        return new SliceTable(layout, 0, slice -> new double[][] {{Binary.powerOfTwo(Convolution.SCALE)}});
    }

    static int length(Layout layout, int members, Slice slice) {
        return layout.against.size(members - slice.supporters() - slice.neutrals());
    }

    /** Goes through the values that a row of so many members can have come from. */
    static void forEachSource(Layout layout, int members, Slice slice, int row, Sources sources) {
        int supporters = slice.supporters();
        int neutrals = slice.neutrals();
        for (int v = 0; v < layout.inFavour.values(); v++) {
            int before = layout.inFavour.without(supporters, row, v);
            if (before != SideTallies.NONE) {
                sources.aligned(layout.inFavour.value(v), supporters - 1, neutrals, before);
            }
        }
        if (neutrals > 0) {
            sources.aligned(layout.environment.negatives(), supporters, neutrals - 1, row);
        }
        for (int v = 0; v < layout.against.values() && supporters + neutrals < members; v++) {
            sources.opposed(v, supporters, neutrals, row);
        }
    }

    double[] row(int supporters, int neutrals, int row) {
        return slices[neutrals][supporters][row];
    }

    /** With one more agent, who has these probabilities. */
    SliceTable with(double[] p) {
        return new SliceTable(layout, members + 1, slice -> {
            double[][] rows = new double[layout.inFavour.size(slice.supporters())][];
            for (int i = 0; i < rows.length; i++) {
                double[] target = new double[length(layout, members + 1, slice)];
                forEachSource(layout, members + 1, slice, i, new Sources() {
                    @Override
                    public void aligned(int value, int supporters, int neutrals, int row) {
                        SideTallies.addMultiple(p[value], row(supporters, neutrals, row), target.length, target);
                    }

                    @Override
                    public void opposed(int v, int supporters, int neutrals, int row) {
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
