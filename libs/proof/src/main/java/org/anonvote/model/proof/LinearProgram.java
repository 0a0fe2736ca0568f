package org.anonvote.model.proof;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.model.Environment;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.limits.Estimate;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.Constraint;
import org.anonvote.model.internal.program.PairRows;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The program that the solver solves, in full and in the model's own units, for another solver to read. Its maximum is
 * the cardinal welfare. It holds the columns as integers, and makes each row's fractions as they are asked for.
 */
public final class LinearProgram {
    private static final double MOST_TALLIES = 200_000;
    private static final double MOST_MEGABYTES = 1_000;
    private static final String FIX = "Lower the number of agents, values or types, or round the probabilities.";

    private final Coefficients coefficients;
    private final IntegerEnvironment environment;
    private final String[] names;
    private final BigInteger[][] columns;

    /** The probability of reform at one tally. Its bounds are equal where a restriction leaves no choice. */
    public record Variable(String name, int lower, int upper) {}

    /** A coefficient times a variable. */
    public record Summand(BigFraction coefficient, String variable) {}

    /** A row: its sum, which can be read once, equals the side or, in an inequality, is at most the side. */
    public record Condition(String label, Stream<Summand> sum, boolean inequality, BigFraction side) {}

    private LinearProgram(Coefficients coefficients) {
        this.coefficients = coefficients;
        environment = coefficients.environment();
        TallySpace space = coefficients.space();
        names = new String[space.size()];
        TallySpace.Cursor cursor = space.cursor();
        for (int m = 0; m < names.length; m++) {
            cursor.moveTo(m);
            StringBuilder name = new StringBuilder("f");
            cursor.tally().counts().forEach(count -> name.append('_').append(count));
            names[m] = name.toString();
        }
        columns = coefficients.exact().all();
    }

    /** @throws TooLargeException past 200,000 tallies, or about 1,000 MB of text */
    public static LinearProgram of(Environment given) {
        double tallies = tallies(given);
        Estimate.require(tallies, MOST_TALLIES, "tallies in an exported LP", FIX);
        IntegerEnvironment environment = new IntegerEnvironment(given);
        // The objective alone may be too long, which is known before the program is built.
        requireShort(tallies * summandBytes(environment));
        Coefficients coefficients = Levels.wholeLp(given);
        double withValue = TallySpace.count(given.agents() - 1, environment.values());
        double summands = 0;
        for (Constraint row : coefficients.program().rows()) {
            summands += Math.min(tallies, row.factors().length * withValue);
        }
        double pairs = coefficients.program().pairRows().stream()
                .mapToDouble(PairRows::count)
                .sum();
        double rowBytes = 2 * environment.columnBits() * Math.log10(2) + nameBytes(environment);
        requireShort(tallies * summandBytes(environment) + summands * rowBytes + pairs * 4 * nameBytes(environment));
        return new LinearProgram(coefficients);
    }

    /** About how much memory {@link #of} needs, if it does not refuse the environment. */
    public static long bytes(Environment given) {
        IntegerEnvironment environment = new IntegerEnvironment(given);
        double each = ExactColumns.bytesEach(environment, environment.types()) + 64 + nameBytes(environment);
        return tallies(given) > MOST_TALLIES ? 0 : (long) (tallies(given) * each);
    }

    public Environment environment() {
        return environment.environment();
    }

    /** One for each tally, named {@code f} and then its count of each value, as in {@code f_0_1_0_2}. */
    public Stream<Variable> variables() {
        return IntStream.range(0, names.length).mapToObj(m -> {
            int decision = coefficients.majorityReforms(m) ? 1 : 0;
            return coefficients.isFixed(m) ? new Variable(names[m], decision, decision) : new Variable(names[m], 0, 1);
        });
    }

    /** The objective. It names every variable, as some solvers know only those that are in a sum. */
    public Stream<Summand> welfare() {
        BigInteger[] objective = environment.objective();
        return sum(column -> Vectors.dot(objective, column), environment.welfareUnit());
    }

    /** Sentences on what the rows' names and the variables' bounds stand for. */
    public List<String> legend() {
        return coefficients.program().legend();
    }

    /** Hands out the rows one at a time, as they may not all fit in memory. */
    public void forEachRow(Consumer<Condition> action) {
        for (Constraint row : coefficients.program().rows()) {
            BigInteger unit = row.scale(coefficients.program().layout());
            Stream<Summand> sum =
                    sum(row::at, unit).filter(summand -> summand.coefficient().signum() != 0);
            action.accept(new Condition(row.label(), sum, row.inequality(), BigFraction.of(row.side(), unit)));
        }
        for (PairRows pairs : coefficients.program().pairRows()) {
            pairs.forEachStep(coefficients.space(), (from, to) -> action.accept(pair(pairs.label(), from, to)));
        }
    }

    private Condition pair(String kind, int from, int to) {
        List<Summand> difference =
                List.of(new Summand(BigFraction.ONE, names[from]), new Summand(BigFraction.of(-1), names[to]));
        String label = kind + names[from].substring(1) + "_to" + names[to].substring(1);
        return new Condition(label, difference.stream(), true, BigFraction.ZERO);
    }

    private Stream<Summand> sum(Function<BigInteger[], BigInteger> numerator, BigInteger unit) {
        return IntStream.range(0, names.length)
                .mapToObj(m -> new Summand(BigFraction.of(numerator.apply(columns[m]), unit), names[m]));
    }

    private static double tallies(Environment environment) {
        return TallySpace.count(environment.agents(), environment.values().size());
    }

    private static double summandBytes(IntegerEnvironment environment) {
        return 2 * environment.outcomeBits() * Math.log10(2) + nameBytes(environment);
    }

    private static double nameBytes(IntegerEnvironment environment) {
        return 8 + 2.5 * environment.values();
    }

    private static void requireShort(double bytes) {
        Estimate.require(bytes / 1e6, MOST_MEGABYTES, "megabytes as an exported LP", FIX);
    }
}
