package org.anonvote.model.internal.tally;

import java.math.BigInteger;
import java.util.Arrays;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * Every {@code Q_t} in doubles, adding one agent at a time. No term is negative, so each agent adds at most K + 4
 * roundings to the relative error, as long as nothing underflows.
 */
final class Convolution {
    /** Probabilities are held times 2 to this power, which doubles the range that they have. */
    static final int SCALE = 1000;

    private static final int GRAIN = 1 << 14;

    private final IntegerEnvironment environment;
    private final TallySpace space;
    private final Deadline deadline;
    private final double[][] probabilities;
    private final double[][] others;

    private Convolution(IntegerEnvironment environment, TallySpace space, Deadline deadline) {
        this.environment = environment;
        this.space = space;
        this.deadline = deadline;
        probabilities = new double[environment.types()][environment.values()];
        others = new double[environment.types()][];
        for (int t = 0; t < environment.types(); t++) {
            BigInteger total = environment.total(t);
            for (int v = 0; v < environment.values(); v++) {
                BigInteger weight = environment.weight(t, v);
                probabilities[t][v] = Math.scalb(
                        Binary.mantissa(weight) / Binary.mantissa(total), weight.bitLength() - total.bitLength());
            }
        }
    }

    /** Whether even the least likely profile stays a normal double. */
    static boolean fitsDoubles(IntegerEnvironment environment) {
        double profileBits = 0;
        for (int t = 0; t < environment.types(); t++) {
            BigInteger least = environment.total(t);
            for (int v = 0; v < environment.values(); v++) {
                least = environment.weight(t, v).signum() > 0 ? least.min(environment.weight(t, v)) : least;
            }
            double bits = Binary.log2(environment.total(t)) - Binary.log2(least);
            if (bits > SCALE) {
                return false;
            }
            profileBits += environment.count(t) * bits;
        }
        return profileBits <= 2 * SCALE;
    }

    /** {@code [t][tally of n - 1 agents]}. */
    static double[][] others(IntegerEnvironment environment, TallySpace space, Deadline deadline) {
        Convolution convolution = new Convolution(environment, space, deadline);
        int shared = environment.agents() - environment.types();
        convolution.leaveOneOut(convolution.allButOneOfEachType(shared), shared, 0, environment.types());
        return convolution.others;
    }

    private double[] allButOneOfEachType(int shared) {
        double[] current = new double[space.layerStart(shared + 1)];
        double[] next = new double[current.length];
        current[0] = Binary.powerOfTwo(SCALE);
        int members = 0;
        for (int t = 0; t < environment.types(); t++) {
            for (int agent = 1; agent < environment.count(t); agent++) {
                addAgent(t, current, next, ++members);
                double[] spare = current;
                current = next;
                next = spare;
            }
        }
        return current;
    }

    /** {@code table} lacks one agent of each type in the range. Halving the range takes T log T steps, not T^2. */
    private void leaveOneOut(double[] table, int members, int from, int to) {
        if (to - from == 1) {
            others[from] = table;
            return;
        }
        int middle = (from + to) / 2;
        leaveOneOut(withOneOfEach(table, members, middle, to), members + to - middle, from, middle);
        leaveOneOut(withOneOfEach(table, members, from, middle), members + middle - from, middle, to);
    }

    private double[] withOneOfEach(double[] table, int members, int from, int to) {
        double[] current = table;
        for (int t = from; t < to; t++) {
            int size = members + t - from + 1;
            double[] next = new double[space.layerStart(size + 1)];
            addAgent(t, current, next, size);
            current = next;
        }
        return current;
    }

    private void addAgent(int t, double[] before, double[] after, int members) {
        double[] p = probabilities[t];
        Chunks.forEach(0, space.layerStart(members + 1), GRAIN, deadline, (from, to) -> {
            TallySpace.Cursor cursor = space.cursor(members);
            Arrays.fill(after, from, to, 0);
            for (int start = from; start < to; start = cursor.rowEnd()) {
                cursor.moveTo(start);
                for (int v = 0; v < p.length; v++) {
                    // A row begins without the first value, and ends without the second.
                    int first = v == 0 && cursor.count(0) == 0 ? start + 1 : start;
                    int end = Math.min(to, v == 1 ? cursor.rowEnd() - 1 : cursor.rowEnd());
                    if (v < 2 || cursor.count(v) > 0) {
                        addMultiple(p[v], before, cursor.without(v) - start, after, first, end);
                    }
                }
            }
        });
    }

    private static void addMultiple(double factor, double[] source, int shift, double[] target, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += factor * source[i + shift];
        }
    }
}
