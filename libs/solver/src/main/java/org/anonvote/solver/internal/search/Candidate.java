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
 * An environment as the search sees it: base-10 logarithms of the sizes of its values, and of each type's weights.
 *
 * @param logs the values, and then one row for each type
 * @param negatives how many of the values are negative
 */
record Candidate(double[][] logs, int negatives) {
    /** Logarithms run from 0 to this. */
    static final double RANGE = 6;

    private static final int DIGITS = 3;

    static Candidate random(SearchRestart restart, Random random) {
        double[][] logs = new double[restart.types() + 1][restart.values()];
        for (double[] row : logs) {
            Arrays.setAll(row, v -> RANGE * random.nextDouble());
        }
        return new Candidate(logs, 1 + random.nextInt(restart.values() - 1));
    }

    /** Moves a few coordinates, by a step whose size is itself random, from a nudge to a leap. */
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

    /** Every number is rounded to three digits, so what is searched is what is reported. */
    Environment environment(SearchRestart restart) {
        List<BigFraction> values = new ArrayList<>();
        for (int v = 0; v < restart.values(); v++) {
            int sign = v < negatives ? -1 : 1;
            BigFraction value = rounded(logs[0][v]).multiply(sign);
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

    /** {@code 10^log} times 100, as a whole number of three significant digits. */
    private static BigFraction rounded(double log) {
        int zeros = (int) log;
        return BigFraction.of(BigInteger.valueOf(Math.round(StrictMath.pow(10, log - zeros + DIGITS - 1)))
                .multiply(BigInteger.TEN.pow(zeros)));
    }
}
