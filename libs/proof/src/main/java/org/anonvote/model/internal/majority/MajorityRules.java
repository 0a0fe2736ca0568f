package org.anonvote.model.internal.majority;

import java.math.BigInteger;
import java.util.List;
import org.anonvote.model.Deadline;
import org.anonvote.model.Rule;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Work;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The qualified majority rules of an environment, and the best of them. A rule reforms if at least k(z) agents are
 * supporters when z are neutral, where k(z) is at least 1 and falls by 0 or 1 with each further neutral. A
 * <em>plain</em> rule has the same k for every z.
 */
public final class MajorityRules {
    /** Reducing this many fractions is worth a thread. */
    private static final int GRAIN = 16;

    /** With neutrals and at least so many agents, the search in doubles is the quicker. */
    private static final int LEAST_AGENTS_TO_ROUND = 24;

    private static final double MOST_BYTES_FOR_A_TIE = 3e9;

    private final IntegerEnvironment environment;
    private final Slices slices;

    /** Entry k is the welfare of reforming when k + 1 or more agents are supporters, over the welfare unit. */
    private final BigInteger[] plainWelfare;

    private final int[][] columnBits;
    private final Rule.Majority best;
    private final BigInteger[] bestSums;

    public MajorityRules(IntegerEnvironment environment) {
        this.environment = environment;
        slices = Slices.of(environment, IntegerEnvironment::bySign);
        BestThresholds found;
        if (searchesInDoubles(environment)) {
            found = RoundedSearch.find(environment, slices).orElseGet(this::breakTieExactly);
            plainWelfare = new ExactSearch(Slices.of(environment, IntegerEnvironment::bySupport)).plainWelfare();
        } else {
            ExactSearch search = new ExactSearch(slices);
            found = search.best();
            plainWelfare = search.plainWelfare();
        }
        columnBits = found.columnBits();
        best = new Rule.Majority(found.path().get(0), environment.hasNeutral() ? found.path() : List.of());
        bestSums = slices.sums(best);
    }

    /**
     * Estimates the cost of the constructor. It leaves out the cache of exact columns and the reducing of fractions,
     * which the estimate of a whole job adds for itself.
     */
    public static Work work(IntegerEnvironment environment) {
        Work exact = ExactSearch.work(environment, environment.hasNeutral() ? 3 : 2);
        if (!searchesInDoubles(environment)) {
            return exact;
        }
        Work questions = new Work(0, 0);
        for (int s = 0; s < environment.questions(); s++) {
            questions =
                    questions.then(SliceMoments.work(environment.agents()).plus(workOfSums(environment.question(s))));
        }
        return questions.plus(ExactSearch.work(environment, 2));
    }

    /** Summing a rule's columns in long integers walks about half of the slices, and holds three rows of them. */
    private static Work workOfSums(IntegerEnvironment question) {
        double rows = 3.0 * question.agents() * question.types() * (64 + question.outcomeBits() / 8);
        return SliceColumns.sumsInResidues(question)
                ? ResidueSums.work(question)
                : new Work(ExactSearch.work(question, 3).seconds() / 3, rows);
    }

    /** Returns, of the rules with the most welfare, the one that needs the fewest votes at every number of neutrals. */
    public Rule.Majority best() {
        return best;
    }

    /** Returns the summed columns of the {@link #best} rule. */
    public BigInteger[] bestSums() {
        return bestSums.clone();
    }

    /**
     * Returns an upper bound on the probability that exactly so many agents are supporters and neutrals. For any type
     * t, that probability is an average of {@code Q_t(m - e_v)} over the signs v, so it is at most the largest of them.
     */
    public double mostChance(int supporters, int neutrals) {
        // The largest Q_0 is its entry times total(0) / outcomes, and outcomes is at least 2^(its bit length - 1).
        int numeratorBits =
                columnBits[neutrals][supporters] + environment.total(0).bitLength();
        int exponent = numeratorBits + 1 - environment.outcomes().bitLength();
        return Math.max(Double.MIN_NORMAL, Binary.powerOfTwo(exponent));
    }

    /** Returns the welfare of {@code count} plain rules, whose thresholds rise by one from {@code first}. */
    public List<BigFraction> welfare(int first, int count) {
        BigInteger unit = environment.welfareUnit();
        BigFraction[] reduced = new BigFraction[count];
        Chunks.forEach(0, count, GRAIN, Deadline.never(), (from, to) -> {
            for (int i = from; i < to; i++) {
                reduced[i] = BigFraction.of(plainWelfare[first - 1 + i], unit);
            }
        });
        return List.of(reduced);
    }

    /** Returns a rule's summed columns, in which values of one sign have equal entries. */
    public BigInteger[] sums(Rule.Majority rule) {
        return rule.equals(best) ? bestSums() : slices.sums(rule);
    }

    private static boolean searchesInDoubles(IntegerEnvironment environment) {
        return environment.hasNeutral() && environment.agents() >= LEAST_AGENTS_TO_ROUND;
    }

    /** Two rules are left in doubt only if what one gains at some slices all but cancels what it loses at others. */
    private BestThresholds breakTieExactly() {
        if (ExactSearch.work(environment, 3).bytes() > MOST_BYTES_FOR_A_TIE) {
            throw new TooLargeException(
                    "",
                    "two majority rules are so nearly equal that telling them apart needs more than 3,000 MB",
                    "Change one of the probabilities in its last digit.");
        }
        return new ExactSearch(slices).best();
    }
}
