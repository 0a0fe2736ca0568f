package org.anonvote.model.size;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.limits.Estimate;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** An estimate of a job's time and memory. It takes microseconds, however large the job. */
public final class ProblemSize {
    private static final double SMALL_SECONDS = 0.05;

    /** The longest numbers that a search tries, as a type's weights. */
    private static final long SEARCH_WEIGHT = 1_000_000_000L;

    // An environment within all three is small. To estimate it would add a tenth to its solve, at each hop.
    private static final int TINY_TALLIES = 64;
    private static final int TINY_PROBABILITIES = 16;
    private static final int TINY_BITS = 40;
    private static final Work TINY = new Work(1e-3, 1.1e6);

    private final double tallies;
    private final Work work;
    private final boolean needsBrackets;
    private final @Nullable TooLargeException refusal;

    private ProblemSize(double tallies, Work work, boolean needsBrackets, @Nullable TooLargeException refusal) {
        this.tallies = tallies;
        this.needsBrackets = needsBrackets;
        this.work = work;
        this.refusal = refusal;
    }

    public static ProblemSize of(Environment environment) {
        double tallies =
                TallySpace.count(environment.agents(), environment.values().size());
        try {
            if (tallies <= TINY_TALLIES && hasFewDigits(environment)) {
                return new ProblemSize(tallies, TINY, false, null);
            }
            Levels levels = Levels.of(environment);
            boolean exact =
                    levels.weightedCost().affordable() && levels.firstBestCost().affordable();
            return new ProblemSize(tallies, levels.work(), !exact, null);
        } catch (TooLargeException refusal) {
            return refused(tallies, refusal);
        }
    }

    /** The size of a whole restart, which solves one environment for each evaluation. */
    public static ProblemSize of(SearchRestart restart) {
        double tallies = TallySpace.count(restart.agents(), restart.values());
        try {
            Estimate.requireShape(restart.agents(), restart.values(), restart.types(), restart.restrictions());
            Work each = Levels.of(typical(restart)).requireLp().work();
            double seconds = each.seconds() * restart.evaluations();
            Estimate.require(
                    seconds,
                    Estimate.MOST_SECONDS,
                    "seconds of work in one restart",
                    "Lower evaluations and raise restarts, or lower the number of agents, values or types.");
            return new ProblemSize(tallies, new Work(seconds, each.bytes()), false, null);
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

    /** Whether the weighted level or the first best is too costly to be exact, and so is given as an interval. */
    public boolean needsBrackets() {
        return needsBrackets;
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
        return new ProblemSize(tallies, new Work(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY), false, refusal);
    }

    private static boolean hasFewDigits(Environment environment) {
        boolean few = !environment.isAgenda()
                && environment.types().size() * environment.values().size() <= TINY_PROBABILITIES
                && areShort(environment.values());
        for (AgentType type : environment.types()) {
            few = few && areShort(type.probabilities()) && areShort(List.of(type.welfareWeight()));
        }
        return few;
    }

    private static boolean areShort(List<BigFraction> numbers) {
        for (BigFraction number : numbers) {
            if (number.getNumerator().bitLength() > TINY_BITS
                    || number.getDenominator().bitLength() > TINY_BITS) {
                return false;
            }
        }
        return true;
    }

    private static Environment typical(SearchRestart restart) {
        List<BigFraction> values = IntStream.range(0, restart.values())
                .mapToObj(v -> BigFraction.of(v == 0 ? -1 : v * v * v * 257))
                .toList();
        AgentType[] types = new AgentType[restart.types()];
        Arrays.setAll(
                types,
                t -> AgentType.of(
                        restart.count(t),
                        LongStream.range(0, restart.values())
                                .map(v -> SEARCH_WEIGHT / (v + 1) + t)
                                .toArray()));
        return new Environment(null, values, List.of(types), restart.restrictions());
    }
}
