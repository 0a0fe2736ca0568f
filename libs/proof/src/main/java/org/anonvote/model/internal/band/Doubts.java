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
 * The slices in which a score may go against the best majority rule, and by how much in all.
 *
 * <p>Write each factor of the score as {@code n_t * p[t][v] * x[t][v]}. A tally's score is then the sum, over the profiles
 * that have it, of the profile's probability times its agents' x. So a slice is settled if the x add up to the right sign
 * in every profile of it, and otherwise the worst sum times the slice's probability bounds what it can gain.
 */
final class Doubts {
    /** Covers the rounding of a sum of x, many times over. */
    private static final double ROUNDING = 1e-12;

    private final List<Doubt> doubts = new ArrayList<>();

    private record Doubt(Slice slice, double most) {}

    /** The slices to price, and a bound on what all others can gain. */
    record Split(List<Slice> priced, double dropped) {}

    /** {@code base + sum over signs of slope * count}: no profile's sum of x is below this. */
    private record Floor(double base, double[] slopes) {
        double at(int opponents, int neutrals, int supporters) {
            return base + slopes[0] * opponents + slopes[1] * neutrals + slopes[2] * supporters;
        }
    }

    Doubts(WelfareProgram program, double[] factors) {
        IntegerEnvironment environment = program.environment();
        int agents = environment.agents();
        List<Floor> reforming = floors(environment, factors, 1);
        List<Floor> keeping = floors(environment, factors, -1);
        for (Slice slice : new Box(agents, environment.hasNeutral() ? agents : 0, agents).slices(agents)) {
            int supporters = slice.supporters();
            int neutrals = slice.neutrals();
            double least = Double.NEGATIVE_INFINITY;
            for (Floor floor : program.majorities().best().reforms(supporters, neutrals) ? reforming : keeping) {
                least = Math.max(least, floor.at(agents - supporters - neutrals, neutrals, supporters));
            }
            if (!(least >= 0) && !program.fixes(supporters, neutrals)) {
                double most = -least * program.majorities().mostChance(supporters, neutrals) + Double.MIN_NORMAL;
                doubts.add(new Doubt(slice, Double.isNaN(most) ? Double.POSITIVE_INFINITY : most));
            }
        }
        doubts.sort(Comparator.comparingDouble(Doubt::most));
    }

    /** Drops as many slices as can gain no more than {@code allowed} together. */
    Split split(double allowed) {
        double dropped = 0;
        int count = 0;
        while (count < doubts.size() && dropped + doubts.get(count).most() <= allowed) {
            dropped += doubts.get(count++).most();
        }
        return new Split(doubts.stream().skip(count).map(Doubt::slice).toList(), dropped);
    }

    /** One for the slopes of each type. There is none if a report that a type never makes has a factor. */
    private static List<Floor> floors(IntegerEnvironment environment, double[] factors, int direction) {
        double[][] p = Convolution.probabilities(environment);
        double[][] least = new double[p.length][3];
        double largest = 0;
        for (int t = 0; t < p.length; t++) {
            Arrays.fill(least[t], Double.POSITIVE_INFINITY);
            for (int v = 0; v < environment.values(); v++) {
                double factor = direction * factors[environment.slot(t, v)];
                if (p[t][v] >= Double.MIN_NORMAL) {
                    double x =
                            (factor - (factor == 0 ? 0 : LinearForm.FACTOR_ERROR)) / (environment.count(t) * p[t][v]);
                    least[t][environment.sign(v) + 1] = Math.min(least[t][environment.sign(v) + 1], x);
                    largest = Math.max(largest, Math.abs(x));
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
                base += environment.count(t)
                        * Math.min(least[t][0] - slopes[0], Math.min(least[t][1] - slopes[1], least[t][2] - slopes[2]));
            }
            floors.add(new Floor(base, slopes));
        }
        return floors;
    }
}
