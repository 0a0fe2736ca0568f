package org.anonvote.formats.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.formats.result.Headline;

/**
 * A way to sort results into numbered cells. A result's index gives its place on a sweep's grid, the last parameter
 * varying fastest, so its cell is known without the others.
 *
 * @param bands what the cells differ in: the number of agents first, and parameters in the sweep's order
 */
public record Grouping(List<Bands> bands) {
    private static final String AGENTS = "agents";

    /** These limits shape the stored rollups: changing one needs a migration. */
    private static final int MOST_ALONG_ONE = 500;

    private static final int MOST_CELLS = 4096;

    /** A cell for each combination of the names' values. A sweep parameter named "agents" takes that name over. */
    public static Grouping by(List<String> names, List<SweepParameter> axes) {
        List<Bands> bands = new ArrayList<>();
        for (int p = axes.size() - 1, stride = 1;
                p >= 0;
                stride *= axes.get(p--).size()) {
            if (names.contains(axes.get(p).name())) {
                bands.add(0, new Bands(axes.get(p).name(), p, axes.get(p).size(), stride, 1));
            }
        }
        if (names.contains(AGENTS)
                && axes.stream().noneMatch(axis -> axis.name().equals(AGENTS))) {
            bands.add(0, new Bands(AGENTS, -1, Integer.MAX_VALUE, 1, 1));
        }
        return new Grouping(List.copyOf(bands));
    }

    /** What a batch with these sweep parameters can be grouped by. */
    public static List<String> choices(List<SweepParameter> axes) {
        return Stream.concat(Stream.of(AGENTS), axes.stream().map(SweepParameter::name))
                .distinct()
                .toList();
    }

    /** Every grouping that is stored for a batch with these sweep parameters. The first is the total. */
    public static List<Grouping> stored(List<SweepParameter> axes) {
        List<Grouping> all = new ArrayList<>(List.of(by(List.of(), axes), by(List.of(AGENTS), List.of())));
        for (int a = 0; a < axes.size(); a++) {
            for (int b = a; b < axes.size(); b++) {
                all.add(by(List.of(axes.get(a).name(), axes.get(b).name()), axes)
                        .bounded());
            }
        }
        return all;
    }

    /** With neighbouring values of its one or two parameters joined, until the cells are few enough to store. */
    public Grouping bounded() {
        List<Bands> joined = new ArrayList<>(bands);
        joined.replaceAll(along -> along.isAgents() ? along : along.ofWidth((along.size() - 1) / MOST_ALONG_ONE + 1));
        while (joined.size() == 2 && joined.get(0).count() * joined.get(1).count() > MOST_CELLS) {
            int finer = joined.get(0).count() > joined.get(1).count() ? 0 : 1;
            joined.set(finer, joined.get(finer).ofWidth(joined.get(finer).width() + 1));
        }
        return new Grouping(List.copyOf(joined));
    }

    /** Names the grouping in the rollup table. */
    public String code() {
        return bands.isEmpty()
                ? "total"
                : bands.stream()
                        .map(along -> along.isAgents() ? AGENTS : String.valueOf(along.parameter()))
                        .collect(Collectors.joining(","));
    }

    long cell(Headline row) {
        long cell = 0;
        for (Bands along : bands) {
            int point = along.isAgents() ? row.agents() : row.index() / along.stride() % along.size();
            cell = cell * along.count() + point / along.width();
        }
        return cell;
    }

    /** Which run of the named one's values the cell holds. */
    int position(long cell, String name) {
        long rest = cell;
        for (int axis = bands.size() - 1; ; rest /= bands.get(axis--).count()) {
            if (bands.get(axis).name().equals(name)) {
                return (int) (rest % bands.get(axis).count());
            }
        }
    }

    /**
     * One parameter's {@code size} values, cut into runs of {@code width}.
     *
     * @param parameter its position in the sweep, or -1 for the number of agents
     * @param stride how many indexes pass between one value and the next
     */
    public record Bands(String name, int parameter, int size, int stride, int width) {
        public boolean isAgents() {
            return parameter < 0;
        }

        /** The row's value, or NaN. */
        double value(Headline row) {
            return !isAgents() ? row.parameter(name) : row.agents() == 0 ? Double.NaN : row.agents();
        }

        /** How many values share the run at this position. */
        int span(int position) {
            return Math.min(width, size - position * width);
        }

        private int count() {
            return (size - 1) / width + 1;
        }

        private Bands ofWidth(int other) {
            return new Bands(name, parameter, size, stride, other);
        }
    }
}
