package org.anonvote.model.internal.band;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.tally.Convolution;
import org.anonvote.model.internal.tally.LinearForm;

/**
 * The <em>doubts</em> of a score: the slices in which it may go against the best majority rule, each with a bound on
 * what reversing that rule could gain there. No column is needed to find them.
 *
 * <p>Write the score's factor in each slot as {@code n_t * p[t][v] * x[t][v]}, and call {@code x[t][v]} the
 * contribution of an agent of type t who reports v. A tally's score is then the sum, over the profiles with that tally,
 * of the profile's probability times the sum of its agents' contributions. So a slice is beyond doubt if the
 * contributions add up to the right sign in every profile of it. Otherwise the worst such sum, times the slice's
 * probability, bounds its gain.
 */
final class Doubts {
    /** This share of the largest possible sum of contributions covers the rounding of such a sum many times over. */
    private static final double ROUNDING = 1e-12;

    /** The doubts are sorted by what they can gain, the least first. */
    private final List<Doubt> doubts = new ArrayList<>();

    private record Doubt(Slice slice, double mostGain) {}

    /**
     * A division of the doubts into those that are priced and those that are dropped.
     *
     * @param priced the slices that must be priced tally by tally
     * @param dropped a bound on what all the other slices can gain together
     */
    record Split(List<Slice> priced, double dropped) {}

    /**
     * A lower bound on the sum of a profile's contributions, which is linear in its numbers of opponents, neutrals and
     * supporters.
     */
    private record Floor(double base, double[] slopes) {
        double at(int opponents, int neutrals, int supporters) {
            return base + slopes[0] * opponents + slopes[1] * neutrals + slopes[2] * supporters;
        }
    }

    /** Tests every slice against the score that has these rounded factors, one for each slot. */
    Doubts(WelfareProgram program, double[] factors) {
        IntegerEnvironment environment = program.environment();
        int agents = environment.agents();
        // Where the majority rule keeps the status quo, contributions are negated. So in both cases a slice is beyond
        // doubt if some floor is at least 0.
        List<Floor> reforming = floors(environment, factors, 1);
        List<Floor> keeping = floors(environment, factors, -1);
        for (Slice slice : Box.ofAll(environment).slices(agents)) {
            int supporters = slice.supporters();
            int neutrals = slice.neutrals();
            double least = Double.NEGATIVE_INFINITY;
            boolean reforms = program.majorities().best().reforms(supporters, neutrals);
            for (Floor floor : reforms ? reforming : keeping) {
                least = Math.max(least, floor.at(agents - supporters - neutrals, neutrals, supporters));
            }
            // The negated test also counts NaN as a doubt. A slice that a restriction fixes cannot be reversed.
            if (!(least >= 0) && !program.fixes(supporters, neutrals)) {
                double most = -least * program.majorities().mostChance(supporters, neutrals) + Double.MIN_NORMAL;
                doubts.add(new Doubt(slice, Double.isNaN(most) ? Double.POSITIVE_INFINITY : most));
            }
        }
        doubts.sort(Comparator.comparingDouble(Doubt::mostGain));
    }

    /** Drops as many slices as can gain no more than {@code allowed} together, and leaves the rest to be priced. */
    Split split(double allowed) {
        double dropped = 0;
        int count = 0;
        while (count < doubts.size() && dropped + doubts.get(count).mostGain() <= allowed) {
            dropped += doubts.get(count++).mostGain();
        }
        return new Split(doubts.stream().skip(count).map(Doubt::slice).toList(), dropped);
    }

    /**
     * Returns floors for the contributions times {@code direction}, which is 1 or -1.
     *
     * <p>Let {@code least[t][s]} be type t's least contribution among its values of sign s. For any slopes, an agent
     * with sign s contributes at least {@code slopes[s]} plus the minimum over all signs r of
     * {@code least[t][r] - slopes[r]}. Adding that up over the agents gives a floor. Each type's own least
     * contributions are tried as the slopes.
     *
     * <p>There is no floor, and so every slice is in doubt, if a contribution cannot be computed: if a report that a
     * type never makes has a factor, or if a probability is too small for a double.
     */
    private static List<Floor> floors(IntegerEnvironment environment, double[] factors, int direction) {
        double[][] p = Convolution.probabilities(environment);
        double[][] least = new double[p.length][3];
        double largest = 0;
        for (int t = 0; t < p.length; t++) {
            Arrays.fill(least[t], Double.POSITIVE_INFINITY);
            for (int v = 0; v < environment.values(); v++) {
                double factor = direction * factors[environment.slot(t, v)];
                if (p[t][v] >= Double.MIN_NORMAL) {
                    double leastFactor = factor - (factor == 0 ? 0 : LinearForm.FACTOR_ERROR);
                    double contribution = leastFactor / (environment.count(t) * p[t][v]);
                    int side = environment.sign(v) + 1;
                    least[t][side] = Math.min(least[t][side], contribution);
                    largest = Math.max(largest, Math.abs(contribution));
                } else if (factor != 0 || environment.weight(t, v).signum() > 0) {
                    return List.of();
                }
            }
        }
        List<Floor> floors = new ArrayList<>();
        for (double[] own : least) {
            double[] slopes = Arrays.stream(own)
                    .map(x -> x == Double.POSITIVE_INFINITY ? 0 : x)
                    .toArray();
            double base = -ROUNDING * largest * environment.agents();
            for (int t = 0; t < p.length; t++) {
                double leastExcess =
                        Math.min(least[t][0] - slopes[0], Math.min(least[t][1] - slopes[1], least[t][2] - slopes[2]));
                base += environment.count(t) * leastExcess;
            }
            floors.add(new Floor(base, slopes));
        }
        return floors;
    }
}
