package org.anonvote.model.internal.tally;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * Computes every {@code Q_t} in doubles. An agent with probabilities p is added to a distribution P of tallies by
 * {@code P'(m) = sum over v of p[v] * P(m - e_v)}. No term is negative, so nothing cancels, and each agent adds at most
 * K + 4 roundings to the relative error as long as nothing underflows.
 */
public final class Convolution {
    /**
     * Probabilities are held times 2 to this power. They then use a double's positive exponents too, and reach 2^-2000.
     */
    public static final int SCALE = 1000;

    private static final int GRAIN = 1 << 14;

    private final IntegerEnvironment environment;
    private final TallySpace space;
    private final Deadline deadline;
    private final double[][] probabilities;

    private Convolution(IntegerEnvironment environment, TallySpace space, Deadline deadline) {
        this.environment = environment;
        this.space = space;
        this.deadline = deadline;
        probabilities = probabilities(environment);
    }

    /** Returns {@code p[t][v]} in doubles, without the scale. */
    public static double[][] probabilities(IntegerEnvironment environment) {
        double[][] p = new double[environment.types()][environment.values()];
        for (int t = 0; t < environment.types(); t++) {
            for (int v = 0; v < environment.values(); v++) {
                p[t][v] = Binary.quotient(environment.weight(t, v), environment.total(t));
            }
        }
        return p;
    }

    /** Tells whether the probability of even the least likely profile is a normal double once it is scaled. */
    static boolean fitsDoubles(IntegerEnvironment environment) {
        return profileBits(environment) <= 2 * SCALE;
    }

    /**
     * Returns minus log2 of the least positive probability of a profile. The result is infinite if a single agent has a
     * positive probability below {@code 2^-SCALE}, which is near or past the end of a double's range.
     */
    public static double profileBits(IntegerEnvironment environment) {
        double profileBits = 0;
        for (int t = 0; t < environment.types(); t++) {
            BigInteger least = environment.total(t);
            for (int v = 0; v < environment.values(); v++) {
                least = environment.weight(t, v).signum() > 0 ? least.min(environment.weight(t, v)) : least;
            }
            double bits = Binary.log2(environment.total(t)) - Binary.log2(least);
            if (bits > SCALE) {
                return Double.POSITIVE_INFINITY;
            }
            profileBits += environment.count(t) * bits;
        }
        return profileBits;
    }

    /** Returns the scaled {@code Q_t}, indexed by the type and then by the tally of the other n - 1 agents. */
    static double[][] others(IntegerEnvironment environment, TallySpace space, Deadline deadline) {
        Convolution convolution = new Convolution(environment, space, deadline);
        int shared = environment.agents() - environment.types();
        record PartialTable(double[] entries, int members) {}
        return leaveOneOut(
                        new PartialTable(convolution.allButOneOfEachType(shared), shared),
                        environment.types(),
                        (table, t) -> {
                            double[] next = new double[space.layerStart(table.members() + 2)];
                            convolution.addAgent(t, table.entries(), next, table.members() + 1);
                            return new PartialTable(next, table.members() + 1);
                        })
                .stream()
                .map(PartialTable::entries)
                .toArray(double[][]::new);
    }

    /**
     * Turns a table that lacks one agent of every type into a list whose t-th table lacks only one agent of type t. It
     * adds the agents of one half of the types and recurs on the other half, and then the other way round. For T types
     * that adds about T log T agents, where building each table by itself would add T^2.
     *
     * @param withAgent returns a new table with one more agent of the given type, and leaves the old one as it is
     */
    public static <T> List<T> leaveOneOut(T table, int types, BiFunction<T, Integer, T> withAgent) {
        if (types == 1) {
            return List.of(table);
        }
        int half = types / 2;
        List<T> tables = new ArrayList<>(leaveOneOut(withOneOfEach(table, half, types, withAgent), half, withAgent));
        tables.addAll(leaveOneOut(
                withOneOfEach(table, 0, half, withAgent), types - half, (rest, t) -> withAgent.apply(rest, half + t)));
        return tables;
    }

    private static <T> T withOneOfEach(T table, int from, int to, BiFunction<T, Integer, T> withAgent) {
        T current = table;
        for (int t = from; t < to; t++) {
            current = withAgent.apply(current, t);
        }
        return current;
    }

    /**
     * Returns the distribution of the tally of the {@code shared} agents that are left when one of each type is taken
     * out.
     */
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

    /** Fills {@code after} with the distribution of so many members, from that of all of them but one of type t. */
    private void addAgent(int t, double[] before, double[] after, int members) {
        double[] p = probabilities[t];
        Chunks.forEach(0, space.layerStart(members + 1), GRAIN, deadline, (from, to) -> {
            TallySpace.Cursor cursor = space.cursor(members);
            Arrays.fill(after, from, to, 0);
            for (int start = from; start < to; start = cursor.rowEnd()) {
                cursor.moveTo(start);
                for (int v = 0; v < p.length; v++) {
                    // Only a tally with a report of v has a term for v. The first tally of a row has no report of value
                    // 0, and the last has none of value 1. Every other count is the same along the row.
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
