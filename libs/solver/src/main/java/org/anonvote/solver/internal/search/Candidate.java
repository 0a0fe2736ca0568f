package org.anonvote.solver.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.SearchRestart;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An environment as a point in the search's coordinates, which are the base-10 logarithms of the sizes of its values
 * and of each type's weights. It uses {@code StrictMath}, so that a seed gives the same points on every machine.
 *
 * @param logs row 0 is for the values, and row t + 1 for the weights of type t; each has one entry for each value
 * @param negatives how many values are negative; those are the first in row 0
 */
record Candidate(double[][] logs, int negatives) {
    /** Logarithms run from 0 to this. */
    static final double RANGE = 6;

    /** The number of significant digits in a value or a weight. */
    private static final int DIGITS = 3;

    /** Returns a point with uniformly drawn coordinates, and with at least one value of each sign. */
    static Candidate random(SearchRestart restart, Random random) {
        double[][] logs = new double[restart.types() + 1][restart.values()];
        for (double[] row : logs) {
            Arrays.setAll(row, v -> RANGE * random.nextDouble());
        }
        return new Candidate(logs, 1 + random.nextInt(restart.values() - 1));
    }

    /**
     * Returns a point with a few coordinates moved, four on average, by normal steps. The steps' standard deviation is
     * itself drawn, from about 0.06 to 2, so that the search makes both small and large moves.
     */
    Candidate neighbour(Random random) {
        double step = 2 * StrictMath.pow(10, -1.5 * random.nextDouble());
        double[][] moved = Arrays.stream(logs).map(double[]::clone).toArray(double[][]::new);
        do {
            double[] row = moved[random.nextInt(moved.length)];
            int v = random.nextInt(row.length);
            row[v] = Math.max(0, Math.min(RANGE, row[v] + step * random.nextGaussian()));
        } while (random.nextInt(4) > 0);
        return new Candidate(moved, negatives);
    }

    /**
     * Returns the environment at this point. Every number is rounded to three digits before it is solved, so the
     * environment that is reported is the one that was measured.
     */
    Environment environment(SearchRestart restart) {
        List<BigFraction> values = new ArrayList<>();
        for (int v = 0; v < restart.values(); v++) {
            int sign = v < negatives ? -1 : 1;
            BigFraction value = rounded(logs[0][v]).multiply(sign);
            // Values must differ, so one that rounds to an earlier value is moved away from 0.
            while (values.contains(value)) {
                value = value.add(sign);
            }
            values.add(value);
        }
        List<AgentType> types = new ArrayList<>();
        for (int t = 0; t < restart.types(); t++) {
            types.add(AgentType.ofWeights(
                    null,
                    restart.count(t),
                    Arrays.stream(logs[t + 1]).mapToObj(Candidate::rounded).toList(),
                    BigFraction.ONE));
        }
        return new Environment(null, values, types, restart.restrictions());
    }

    /** Returns {@code 100 * 10^log}, rounded to a whole number with three significant digits. */
    private static BigFraction rounded(double log) {
        int zeros = (int) log;
        return BigFraction.of(BigInteger.valueOf(Math.round(StrictMath.pow(10, log - zeros + DIGITS - 1)))
                .multiply(BigInteger.TEN.pow(zeros)));
    }
}
