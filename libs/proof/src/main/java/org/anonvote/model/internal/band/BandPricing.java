package org.anonvote.model.internal.band;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.tally.Convolution;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.TallySpace;
import org.anonvote.model.internal.Work;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the scores that go against the best majority rule, in floating point that rounds against itself. It keeps its
 * band from one score to the next. Amounts are in the units of a form's rounded factors, times probability.
 */
public final class BandPricing {

    /** Rows are priced in about this many parts, and each names its worst tally. */
    private static final int PARTS = 2048;

    /** About how many products are worth a thread. */
    private static final int GRAIN = 1 << 19;

    private final WelfareProgram program;
    private final IntegerEnvironment environment;
    private final Deadline deadline;
    private final boolean searching;
    private @Nullable Band band;

    /**
     * @param dropped a bound on the wrong scores in the slices that were not priced
     * @param wrong one on those in the rest; 0 if there is none
     * @param suspects the worst first
     */
    public record Priced(double dropped, double wrong, List<Suspect> suspects) {}

    /**
     * A tally whose score is wrong, or nearly.
     *
     * @param gain what reversing the best majority rule there scores, against the size of the column
     * @param column the change that this makes, scaled so that its entries sum to 1 or -1
     */
    public record Suspect(double gain, Supplier<double[]> column) {}

    private record RowRange(Slice slice, int from, int to) {}

    /** @param searching whether more scores will follow, so that a band is worth making wider than it must be */
    public BandPricing(WelfareProgram program, Deadline deadline, boolean searching) {
        this.program = program;
        this.deadline = deadline;
        this.searching = searching;
        environment = program.environment();
    }

    /** At most. Two values need no band. */
    public static Work work(IntegerEnvironment environment) {
        double cells = environment.values() == 2
                ? 0
                : Math.min(
                        Box.MOST_CELLS,
                        TallySpace.count(environment.agents(), environment.values()) * (environment.types() + 3));
        return new Work(cells * 2e-7, cells * Double.BYTES);
    }

    /** Whether all tallies together are few enough for a band. */
    public boolean affordsAll() {
        int agents = environment.agents();
        return new Box(agents, environment.hasNeutral() ? agents : 0, agents).isAffordable(environment);
    }

    /**
     * Empty if the band would be too large.
     *
     * @param allowed how much the slices that are not priced may gain
     * @param negligible the lightest tallies, whose columns add up to at most this, are no suspects
     * @param margin a tally is suspect if its gain is above minus this
     */
    public Optional<Priced> scan(LinearForm score, double allowed, double negligible, double margin) {
        Doubts.Split split = new Doubts(program, score.rounded()).split(allowed);
        if (split.priced().isEmpty()) {
            return Optional.of(new Priced(split.dropped(), 0, List.of()));
        }
        return covering(Box.around(environment.agents(), split.priced())).map(tables -> {
            double cells = split.priced().stream()
                    .mapToDouble(slice -> (double) tables.rows(slice) * tables.length(slice))
                    .sum();
            List<RowRange> parts = parts(tables, split.priced(), cells);
            double lightest = Math.scalb(negligible / cells, Convolution.SCALE);
            int grain = (int) Math.ceil(GRAIN * (parts.size() / cells / environment.slots()));
            List<Suspect> suspects = new ArrayList<>();
            double wrong = 0;
            for (Priced some : Chunks.map(
                    0,
                    parts.size(),
                    grain,
                    deadline,
                    (from, to) -> price(tables, score, parts.subList(from, to), lightest, margin))) {
                wrong += some.wrong();
                suspects.addAll(some.suspects());
            }
            suspects.sort(Comparator.comparingDouble(suspect -> -suspect.gain()));
            double unscaled = Math.scalb(wrong * (1 + cells * Math.ulp(1.0)), -Convolution.SCALE) + Double.MIN_NORMAL;
            return new Priced(split.dropped(), wrong == 0 ? 0 : unscaled, suspects);
        });
    }

    public void release() {
        band = null;
    }

    private Optional<Band> covering(Box needed) {
        Box held = band == null ? needed : band.box();
        if (band != null && held.union(needed).equals(held)) {
            return Optional.of(band);
        }
        Box wide = held.union(needed).widened(environment.agents());
        Optional<Box> box = (searching ? Stream.of(wide, needed) : Stream.of(needed))
                .filter(one -> one.isAffordable(environment))
                .findFirst();
        if (box.isEmpty()) {
            return Optional.empty();
        }
        release();
        band = new Band(environment, box.get(), deadline);
        return Optional.of(band);
    }

    private static List<RowRange> parts(Band tables, List<Slice> slices, double cells) {
        List<RowRange> parts = new ArrayList<>();
        for (Slice slice : slices) {
            int step = (int) Math.ceil(cells / PARTS / tables.length(slice));
            for (int row = 0; row < tables.rows(slice); row += step) {
                parts.add(new RowRange(slice, row, Math.min(row + step, tables.rows(slice))));
            }
        }
        return parts;
    }

    private Priced price(Band tables, LinearForm score, List<RowRange> parts, double lightest, double margin) {
        double[] factors = score.rounded();
        double[] present =
                Arrays.stream(factors).map(factor -> factor == 0 ? 0 : 1).toArray();
        // A factor is at most 2, and a band rounds up to twice as often as a convolution.
        double relative = 4 * score.relativeError();
        double lost = tables.underflow();
        List<Suspect> suspects = new ArrayList<>();
        double wrong = 0;
        for (RowRange part : parts) {
            Slice slice = part.slice();
            int direction = program.majorities().best().reforms(slice.supporters(), slice.neutrals()) ? -1 : 1;
            double[][] work = new double[3][tables.length(slice)];
            double worst = -margin;
            int[] place = {SideTallies.NONE, 0};
            for (int row = part.from(); row < part.to(); row++) {
                tables.price(factors, slice, row, work[0], work[2]);
                tables.price(present, slice, row, work[1], work[2]);
                for (int i = 0; i < work[0].length; i++) {
                    double gain = direction * work[0][i];
                    double size = work[1][i];
                    double most = gain + relative * size + (size > 0 ? Double.MIN_NORMAL : 0) + lost;
                    wrong += most <= 0 ? 0 : most;
                    if (gain > worst * size && size > lightest) {
                        worst = gain / size;
                        place[0] = row;
                        place[1] = i;
                    }
                }
            }
            if (place[0] != SideTallies.NONE) {
                suspects.add(new Suspect(worst, () -> scaled(tables.column(slice, place[0], place[1]), direction)));
            }
        }
        return new Priced(0, wrong, suspects);
    }

    private static double[] scaled(double[] column, int direction) {
        double sum = direction * Arrays.stream(column).sum();
        return Arrays.stream(column).map(entry -> entry / sum).toArray();
    }
}
