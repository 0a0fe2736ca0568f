package org.anonvote.model.size;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.anonvote.model.internal.welfare.FirstBest;
import org.anonvote.model.internal.welfare.WeightedMajority;
import org.anonvote.model.internal.welfare.Work;
import org.jspecify.annotations.Nullable;

/** An estimate of a job's time and memory. It takes microseconds, however large the job. */
public final class ProblemSize {
    private static final double MOST_TALLIES = 25e6;
    private static final double MOST_ROWS = 200;
    private static final double MOST_THRESHOLD_DIGITS = 5e6;
    private static final double MOST_CERTIFICATE_DIGITS = 1e5;
    private static final double MOST_SECONDS = 1200;
    private static final double MOST_BYTES = 3e9;
    private static final double SMALL_SECONDS = 0.05;
    private static final double DIGITS_A_BIT = Math.log10(2);
    /** The longest numbers that a search tries, as a type's weights. */
    private static final long SEARCH_WEIGHT = 1_000_000_000L;

    private final double tallies;
    private final Work work;
    private final @Nullable TooLargeException refusal;

    private ProblemSize(double tallies, Work work, @Nullable TooLargeException refusal) {
        this.tallies = tallies;
        this.work = work;
        this.refusal = refusal;
    }

    public static ProblemSize of(Environment environment) {
        double tallies =
                TallySpace.count(environment.agents(), environment.values().size());
        try {
            requireShape(
                    environment.agents(),
                    environment.values().size(),
                    environment.types().size());
            return new ProblemSize(tallies, estimate(new IntegerEnvironment(environment), tallies), null);
        } catch (TooLargeException refusal) {
            return refused(tallies, refusal);
        }
    }

    /** The size of a whole restart, which solves one environment for each evaluation. */
    public static ProblemSize of(SearchRestart restart) {
        double tallies = TallySpace.count(restart.agents(), restart.values());
        try {
            requireShape(restart.agents(), restart.values(), restart.types());
            Work each = of(typical(restart)).requireWithinLimits().work;
            double seconds = each.seconds() * restart.evaluations();
            require(
                    seconds,
                    MOST_SECONDS,
                    "seconds of work in one restart",
                    "Lower evaluations and raise restarts, or lower the number of agents, values or types.");
            return new ProblemSize(tallies, new Work(seconds, each.bytes()), null);
        } catch (TooLargeException refusal) {
            return refused(tallies, refusal);
        }
    }

    /** The number of tallies, which is the number of the LP's columns. */
    public long tallies() {
        return Math.round(tallies);
    }

    /** About how long the job takes on one core. An ill-conditioned LP can take many times longer. */
    public double seconds() {
        return work.seconds();
    }

    /** About how much heap the job needs, at most. */
    public long bytes() {
        return (long) work.bytes();
    }

    /** Whether the job is so quick that others can wait behind it. */
    public boolean isSmall() {
        return work.seconds() <= SMALL_SECONDS;
    }

    /** @throws TooLargeException that says which limit is passed, and what to lower */
    public ProblemSize requireWithinLimits() {
        if (refusal != null) {
            throw refusal;
        }
        return this;
    }

    private static ProblemSize refused(double tallies, TooLargeException refusal) {
        return new ProblemSize(tallies, new Work(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY), refusal);
    }

    private static void requireShape(int agents, int values, int types) {
        if (TallySpace.count(agents, values) > MOST_TALLIES) {
            int most = 1;
            for (int step = 1 << 30; step > 0; step /= 2) {
                most += TallySpace.count((long) most + step, values) <= MOST_TALLIES ? step : 0;
            }
            require(
                    TallySpace.count(agents, values),
                    MOST_TALLIES,
                    "tallies for " + agents + " agents and " + values + " values",
                    most < 2 || values == 2
                            ? "Lower the number of " + (most < 2 ? "values." : "agents.")
                            : "Lower the number of agents to " + most + " or fewer, or the number of values.");
        }
        require(
                types * (values - 1.0),
                MOST_ROWS,
                "incentive constraints for " + types + " types and " + values + " values",
                "Lower the number of types or of values.");
    }

    private static Work estimate(IntegerEnvironment environment, double tallies) {
        double bits = environment.outcomeBits();
        double stakeBits = environment.stakeUnit().bitLength();
        for (int t = 0; t < environment.types(); t++) {
            stakeBits = Math.max(
                    stakeBits,
                    Math.max(
                            environment.stake(t, 0).bitLength(),
                            environment.stake(t, environment.values() - 1).bitLength()));
        }
        // A basis has a column for each row that binds; the inequalities seldom do.
        double rank = Math.min(tallies, Math.max(1, environment.types() * (environment.values() - 2.0)));
        double basisBits = rank * bits + stakeBits;
        require(
                environment.agents() * (bits + stakeBits) * DIGITS_A_BIT,
                MOST_THRESHOLD_DIGITS,
                "digits for the exact welfare of all thresholds",
                "Lower the number of agents, or give probabilities with fewer digits.");
        require(
                basisBits * DIGITS_A_BIT,
                MOST_CERTIFICATE_DIGITS,
                "digits for each number of the proof",
                "Lower the number of agents, values or types, or give probabilities with fewer digits and smaller exponents.");

        Work weighted = new WeightedMajority(environment).work();
        Work firstBest = new FirstBest(environment).work();
        require(
                weighted.bytes() / 1e6,
                MOST_BYTES / 1e6,
                "MB for the weighted rule, whose work doubles with every two types",
                "Lower the number of types.");
        Work walk = Work.ofWalk(environment);
        double slots = environment.slots();
        double pricing = tallies * (slots * 60e-9 + environment.agents() * 1e-9);
        double pivots = rank * rank * slots * (100e-9 + basisBits * basisBits * 0.5e-12);
        double gcds = (2 * slots * basisBits * basisBits + environment.agents() * bits * bits) * 30e-12;
        double seconds = 2e-4 + weighted.seconds() + firstBest.seconds() + walk.seconds() + pricing + pivots + gcds;

        double kept =
                Math.min(ExactColumns.KEPT_BYTES, tallies * ExactColumns.bytesEach(environment, environment.types()));
        double lp = tallies * (16.0 * environment.types() + 24)
                + walk.bytes()
                + kept
                + 2 * slots * rank * (64 + basisBits / 8);
        double bytes = 1e6 + Math.max(lp, Math.max(weighted.bytes(), firstBest.bytes()));
        require(bytes / 1e6, MOST_BYTES / 1e6, "MB of memory", "Lower the number of agents, values or types.");
        require(
                seconds,
                MOST_SECONDS,
                "seconds of work",
                "Lower the number of " + (pivots > seconds / 2 ? "types or values." : "agents, values or types."));
        return new Work(seconds, bytes);
    }

    private static void require(double amount, double most, String what, String fix) {
        if (!(amount <= most)) {
            String needed = amount < 1e15 ? String.format(Locale.ROOT, "%,.0f", amount) : "over 10^15";
            throw new TooLargeException(
                    "",
                    String.format(
                            Locale.ROOT,
                            "the problem is too large: it needs %s %s, and the limit is %,.0f",
                            needed,
                            what,
                            most),
                    fix);
        }
    }

    private static Environment typical(SearchRestart restart) {
        List<Integer> values = IntStream.range(0, restart.values())
                .mapToObj(v -> v == 0 ? -1 : v * v * v * 257)
                .toList();
        AgentType[] types = new AgentType[restart.types()];
        Arrays.setAll(
                types,
                t -> AgentType.of(
                        restart.count(t),
                        LongStream.range(0, restart.values())
                                .map(v -> SEARCH_WEIGHT / (v + 1) + t)
                                .toArray()));
        return Environment.of(values, types);
    }
}
