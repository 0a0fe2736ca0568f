package org.anonvote.aggregator.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.anonvote.aggregator.batch.SweepParameter;
import org.anonvote.aggregator.result.Row;

/** A way to sort results into numbered cells. */
sealed interface Grouping {
    static Grouping total() {
        return new Total();
    }

    static Grouping agents() {
        return new Agents();
    }

    /** Names the grouping in the rollup table. */
    String code();

    /** What the cells differ in: none, one or two things. */
    List<String> names();

    int cell(Row row);

    /** The row's value of {@code names().get(axis)}, or NaN. */
    double value(Row row, int axis);

    /** How many values of {@code names().get(axis)} share the cell. */
    default int span(int cell, int axis) {
        return 1;
    }

    /** The cell's position along {@code names().get(axis)}. */
    default int position(int cell, int axis) {
        return cell;
    }

    /** Every grouping of a batch that has these sweep parameters. */
    static List<Grouping> all(List<SweepParameter> axes) {
        List<Grouping> all = new ArrayList<>(List.of(total(), agents()));
        for (int a = 0; a < axes.size(); a++) {
            all.add(Parameters.of(axes, List.of(a)));
            for (int b = a + 1; b < axes.size(); b++) {
                all.add(Parameters.of(axes, List.of(a, b)));
            }
        }
        return all;
    }

    record Total() implements Grouping {
        @Override
        public String code() {
            return "total";
        }

        @Override
        public List<String> names() {
            return List.of();
        }

        @Override
        public int cell(Row row) {
            return 0;
        }

        @Override
        public double value(Row row, int axis) {
            throw new IndexOutOfBoundsException(axis);
        }
    }

    record Agents() implements Grouping {
        @Override
        public String code() {
            return "agents";
        }

        @Override
        public List<String> names() {
            return List.of("agents");
        }

        @Override
        public int cell(Row row) {
            return row.agents();
        }

        @Override
        public double value(Row row, int axis) {
            return row.agents() == 0 ? Double.NaN : row.agents();
        }
    }

    /**
     * By one or two sweep parameters. A result's index gives its place on the grid, the last parameter varying fastest,
     * so its cell is known without the others. The limits shape the stored rollups: changing one needs a migration.
     */
    record Parameters(String code, List<String> names, List<Bands> bands) implements Grouping {
        private static final int MOST_ALONG_ONE = 500;
        private static final int MOST_CELLS = 4096;

        /** @param chosen positions in {@code axes}, ascending */
        static Parameters of(List<SweepParameter> axes, List<Integer> chosen) {
            List<Bands> bands = new ArrayList<>();
            for (int parameter : chosen) {
                int size = axes.get(parameter).size();
                int stride = axes.stream()
                        .skip(parameter + 1L)
                        .mapToInt(SweepParameter::size)
                        .reduce(1, Math::multiplyExact);
                bands.add(new Bands(parameter, size, stride, (size - 1) / MOST_ALONG_ONE + 1));
            }
            while (bands.size() == 2 && bands.get(0).count() * bands.get(1).count() > MOST_CELLS) {
                int finer = bands.get(0).count() > bands.get(1).count() ? 0 : 1;
                bands.set(finer, bands.get(finer).wider());
            }
            return new Parameters(
                    chosen.stream().map(String::valueOf).collect(Collectors.joining(",")),
                    chosen.stream().map(parameter -> axes.get(parameter).name()).toList(),
                    List.copyOf(bands));
        }

        @Override
        public int cell(Row row) {
            int cell = 0;
            for (Bands along : bands) {
                cell = cell * along.count() + row.index() / along.stride() % along.size() / along.width();
            }
            return cell;
        }

        @Override
        public double value(Row row, int axis) {
            return row.parameter(bands.get(axis).parameter());
        }

        @Override
        public int span(int cell, int axis) {
            Bands along = bands.get(axis);
            return Math.min(along.width(), along.size() - position(cell, axis) * along.width());
        }

        @Override
        public int position(int cell, int axis) {
            int last = bands.get(bands.size() - 1).count();
            return axis == bands.size() - 1 ? cell % last : cell / last;
        }
    }

    /**
     * One parameter's {@code size} values, cut into runs of {@code width}.
     *
     * @param stride how many indexes pass between one value and the next
     */
    record Bands(int parameter, int size, int stride, int width) {
        int count() {
            return (size - 1) / width + 1;
        }

        Bands wider() {
            return new Bands(parameter, size, stride, width + 1);
        }
    }
}
