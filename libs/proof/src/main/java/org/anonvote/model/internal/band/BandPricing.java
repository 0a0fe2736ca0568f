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
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.tally.Convolution;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.TallySpace;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the total of the <em>wrong</em> scores, those that go against the best majority rule, and names the tallies
 * that are most to blame. The package's description explains the method and its terms.
 *
 * <p>The work is done in doubles, and every possible rounding error is added to the bound, so the bound is proved. An
 * amount here is a sum of {@link LinearForm#rounded} factors times probabilities, and the caller converts it to
 * welfare. The band does not depend on the score, so it is kept from one scan to the next.
 */
public final class BandPricing {

    /** The rows to be priced are divided into about this many parts, and each part names at most one suspect. */
    private static final int PARTS = 2048;

    /** About this many multiplications are worth a thread. */
    private static final int GRAIN = 1 << 19;

    private final WelfareProgram program;
    private final IntegerEnvironment environment;
    private final Deadline deadline;
    private final boolean searching;
    private @Nullable Band band;

    /**
     * The result of a scan. The sizes of all wrong scores add up to at most {@code dropped + wrong}.
     *
     * @param dropped a bound on the wrong scores in the slices that were not priced
     * @param wrong a bound on the wrong scores in the priced slices, which is 0 only if it is proved that there is none
     * @param suspects the worst tally of each part that has a suspect, in falling order of gain
     */
    public record Priced(double dropped, double wrong, List<Suspect> suspects) {}

    /**
     * A tally whose score is wrong, or is right by less than the scan's margin.
     *
     * @param gain what reversing the best majority rule at this tally adds to the total score, divided by the size of
     *     the tally's column. That size is the sum of its entries in the slots where the score has a factor.
     * @param column gives what that reversal adds to the rule's summed columns, scaled so that its entries sum to 1 if
     *     it turns to reform, and to -1 if it turns to the status quo
     */
    public record Suspect(double gain, Supplier<double[]> column) {}

    /** One part of the pricing: the rows of a slice from {@code from} up to, but without, {@code to}. */
    private record RowRange(Slice slice, int from, int to) {}

    /**
     * Prepares to price the scores of one program. No band is built until a scan needs one.
     *
     * @param searching whether more scores will follow, so that a band is worth making wider than it must be
     */
    public BandPricing(WelfareProgram program, Deadline deadline, boolean searching) {
        this.program = program;
        this.deadline = deadline;
        this.searching = searching;
        environment = program.environment();
    }

    /**
     * Estimates the most that pricing can cost. It is nothing with two values, where the majority rule is always
     * optimal.
     */
    public static Work work(IntegerEnvironment environment) {
        double cells = environment.values() == 2
                ? 0
                : Math.min(
                        Box.MOST_CELLS,
                        TallySpace.count(environment.agents(), environment.values()) * (environment.types() + 3));
        return new Work(cells * 2e-7, cells * Double.BYTES);
    }

    /** Tells whether a band over all tallies would be within the limits, so that no scan can fail for its size. */
    public boolean affordsAll() {
        return Box.ofAll(environment).isAffordable(environment);
    }

    /**
     * Bounds the wrong scores, and finds suspects. The result is empty if the band for that would be too large.
     *
     * @param allowed the most that the dropped slices may gain together
     * @param negligible a tally is no suspect if the size of its column is at most this, divided by the number of
     *     priced tallies. So those that are passed over have at most this size together.
     * @param margin a tally is a suspect only if its gain is above {@code -margin}
     */
    public Optional<Priced> scan(LinearForm score, double allowed, double negligible, double margin) {
        Doubts.Split split = new Doubts(program, score.rounded()).split(allowed);
        if (split.priced().isEmpty()) {
            return Optional.of(new Priced(split.dropped(), 0, List.of()));
        }
        return bandCovering(Box.around(environment.agents(), split.priced())).map(tables -> {
            double cells = split.priced().stream()
                    .mapToDouble(slice -> (double) tables.rows(slice) * tables.rowLength(slice))
                    .sum();
            List<RowRange> parts = parts(tables, split.priced(), cells);
            double leastSuspectSize = Math.scalb(negligible / cells, Convolution.SCALE);
            int grain = (int) Math.ceil(GRAIN * (parts.size() / cells / environment.slots()));
            List<Suspect> suspects = new ArrayList<>();
            double wrong = 0;
            List<Priced> chunks = Chunks.map(
                    0,
                    parts.size(),
                    grain,
                    deadline,
                    (from, to) -> price(tables, score, parts.subList(from, to), leastSuspectSize, margin));
            for (Priced some : chunks) {
                wrong += some.wrong();
                suspects.addAll(some.suspects());
            }
            suspects.sort(Comparator.comparingDouble(suspect -> -suspect.gain()));
            // Each addition to the sum may have rounded down, and taking the scale off may underflow.
            double roundedUp = wrong * (1 + cells * Math.ulp(1.0));
            double unscaled = Math.scalb(roundedUp, -Convolution.SCALE) + Double.MIN_NORMAL;
            return new Priced(split.dropped(), wrong == 0 ? 0 : unscaled, suspects);
        });
    }

    /** Lets go of the band, so that its memory can be used for something else. A later scan builds another. */
    public void release() {
        band = null;
    }

    /**
     * Returns a band that holds the needed box: the present one if it does, or else a new one if that is affordable.
     */
    private Optional<Band> bandCovering(Box needed) {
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
        // The old band goes first, since there may be no room for both.
        release();
        band = new Band(environment, box.get(), deadline);
        return Optional.of(band);
    }

    /** Divides the slices, which have {@code cells} tallies in all, into ranges of whole rows. */
    private static List<RowRange> parts(Band tables, List<Slice> slices, double cells) {
        List<RowRange> parts = new ArrayList<>();
        for (Slice slice : slices) {
            int step = (int) Math.ceil(cells / PARTS / tables.rowLength(slice));
            for (int row = 0; row < tables.rows(slice); row += step) {
                parts.add(new RowRange(slice, row, Math.min(row + step, tables.rows(slice))));
            }
        }
        return parts;
    }

    /**
     * Prices some parts. The bound in the result is still times {@code 2^Convolution.SCALE}, as the band's entries are.
     */
    private Priced price(Band tables, LinearForm score, List<RowRange> parts, double leastSuspectSize, double margin) {
        double[] factors = score.rounded();
        double[] hasFactor =
                Arrays.stream(factors).map(factor -> factor == 0 ? 0 : 1).toArray();
        // The error is measured against the column's size. That takes one factor of 2 because a rounded factor is at
        // most 2, and another because a band rounds up to twice as often as the convolution that the form allows for.
        double relative = 4 * score.relativeError();
        double underflow = tables.underflow();
        List<Suspect> suspects = new ArrayList<>();
        double wrong = 0;
        for (RowRange part : parts) {
            Slice slice = part.slice();
            // Reversing the majority rule gains the score where that rule keeps the status quo, and loses it elsewhere.
            int direction = program.majorities().best().reforms(slice.supporters(), slice.neutrals()) ? -1 : 1;
            double[] scores = new double[tables.rowLength(slice)];
            double[] sizes = new double[scores.length];
            double[] scratch = new double[scores.length];
            double worstGain = -margin;
            int worstRow = SideTallies.NONE;
            int worstEntry = 0;
            for (int row = part.from(); row < part.to(); row++) {
                tables.price(factors, slice, row, scores, scratch);
                tables.price(hasFactor, slice, row, sizes, scratch);
                for (int i = 0; i < scores.length; i++) {
                    double gain = direction * scores[i];
                    double size = sizes[i];
                    double mostGain = gain + relative * size + (size > 0 ? Double.MIN_NORMAL : 0) + underflow;
                    wrong += mostGain <= 0 ? 0 : mostGain;
                    if (gain > worstGain * size && size > leastSuspectSize) {
                        worstGain = gain / size;
                        worstRow = row;
                        worstEntry = i;
                    }
                }
            }
            if (worstRow != SideTallies.NONE) {
                int row = worstRow;
                int entry = worstEntry;
                suspects.add(new Suspect(worstGain, () -> scaled(tables.column(slice, row, entry), direction)));
            }
        }
        return new Priced(0, wrong, suspects);
    }

    private static double[] scaled(double[] column, int direction) {
        double sum = direction * Arrays.stream(column).sum();
        return Arrays.stream(column).map(entry -> entry / sum).toArray();
    }
}
