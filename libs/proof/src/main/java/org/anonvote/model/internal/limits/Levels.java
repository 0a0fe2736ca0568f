package org.anonvote.model.internal.limits;

import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.band.BandPricing;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.welfare.FirstBestLevel;
import org.anonvote.model.internal.welfare.WeightedLevel;
import org.jspecify.annotations.Nullable;

/**
 * Decides, in microseconds, how much of a job is affordable. A job is refused only if even its best majority rule costs
 * too much. Past that, this says whether the LP over all tallies is within the limits, and whether the weighted level and
 * the first best can be exact. What it prepares for the estimate is kept for the solve or the check.
 */
public final class Levels {
    /** A level of an agenda, and the first best of a job that is too large with it, are exact only within this time. */
    private static final double CHEAP_SECONDS = 30;

    /** The weighted level is exact whenever some method takes no longer than this. */
    private static final double QUICK_SECONDS = 1;

    /** Agents whose values are certain add no digits, so no other limit bounds their number. */
    private static final double MOST_AGENTS = 200_000;

    /** When levels are bracketed to save time, the list of thresholds may take this long. */
    private static final double THRESHOLD_SECONDS = 0.1;

    /** A list of thresholds has at least so many on each side of the best. */
    private static final int NEIGHBOURS = 2;

    private static final Work NOTHING = new Work(0, 0);

    private final IntegerEnvironment environment;
    private final boolean bracketLevels;
    private final WeightedLevel weighted;
    private final FirstBestLevel firstBest;
    private final LevelCost weightedCost;
    private final LevelCost firstBestCost;
    private final Work work;

    /** Why the LP over all tallies is past the limits; null if it is within them. */
    private final @Nullable TooLargeException pastLp;

    private Levels(IntegerEnvironment environment, boolean bracketLevels) {
        this.environment = environment;
        this.bracketLevels = bracketLevels;
        Work majorities = requireMajorityRules(environment);
        weighted = new WeightedLevel(environment);
        firstBest = new FirstBestLevel(environment);
        Work solving;
        TooLargeException refusal = null;
        try {
            Environment given = environment.environment();
            Estimate.requireShape(
                    given.agents(), given.values().size(), given.types().size(), given.restrictions());
            solving = Estimate.of(environment);
        } catch (TooLargeException tooLarge) {
            refusal = tooLarge;
            Work band = environment.hasSeveralQuestions() ? NOTHING : BandPricing.work(environment);
            solving = new Work(majorities.seconds() + band.seconds(), ExactColumns.KEPT_BYTES + band.bytes());
        }
        pastLp = refusal;
        boolean several = environment.hasSeveralQuestions();
        Work exactWeighted = weighted.work();
        Work exactFirstBest = firstBest.work();
        weightedCost = new LevelCost(
                exactWeighted,
                weighted.workOfBracket(),
                several
                        ? isCheap(exactWeighted)
                        : fitsBeside(NOTHING, weighted.workByAgents()) || exactWeighted.seconds() <= QUICK_SECONDS);
        firstBestCost = new LevelCost(
                exactFirstBest,
                firstBest.workOfBracket(),
                (!several && refusal == null && fitsBeside(solving, exactFirstBest)) || isCheap(exactFirstBest));
        Work one = weightedCost.work(bracketLevels);
        Work other = firstBestCost.work(bracketLevels);
        work = new Work(
                solving.seconds() + one.seconds() + other.seconds(),
                1e6 + majorities.bytes() + Math.max(solving.bytes(), Math.max(one.bytes(), other.bytes())));
    }

    /** @throws TooLargeException if even the best majority rule is past the size limits */
    public static Levels of(Environment given) {
        return of(given, false);
    }

    /**
     * @param bracketLevels whether the solve gives a level as an interval wherever that is quicker
     * @throws TooLargeException if even the best majority rule is past the size limits
     */
    public static Levels of(Environment given, boolean bracketLevels) {
        IntegerEnvironment environment = new IntegerEnvironment(given);
        try {
            return new Levels(environment, bracketLevels);
        } catch (TooLargeException refusal) {
            throw new TooLargeException("", refusal.problem(), FittingChange.of(given, Levels::affordsMajorityRules));
        }
    }

    /** @throws TooLargeException if the LP over all tallies is past the size limits */
    public static Coefficients wholeLp(Environment given) {
        IntegerEnvironment environment = of(given).requireLp().environment();
        return new Coefficients(new WelfareProgram(environment, new MajorityRules(environment)), Deadline.never());
    }

    public IntegerEnvironment environment() {
        return environment;
    }

    public boolean bracketLevels() {
        return bracketLevels;
    }

    public WeightedLevel weighted() {
        return weighted;
    }

    public LevelCost weightedCost() {
        return weightedCost;
    }

    public FirstBestLevel firstBest() {
        return firstBest;
    }

    public LevelCost firstBestCost() {
        return firstBestCost;
    }

    /**
     * Returns how many thresholds on each side of the best have their welfare listed. Each is a long fraction to reduce,
     * which would take most of the time that bracketing the weighted level saves.
     */
    public int thresholdsEachSide() {
        double bits = levelBits(environment);
        if (environment.agents() * bits * Estimate.DIGITS_A_BIT > Estimate.MOST_THRESHOLD_DIGITS) {
            return NEIGHBOURS;
        }
        double affordable = bracketLevels || !weightedCost.affordable()
                ? Math.max(NEIGHBOURS, THRESHOLD_SECONDS / Work.gcd(bits) / 2)
                : environment.agents();
        return (int) Math.min(environment.agents(), affordable);
    }

    /** Whether the LP over all tallies is within the limits. */
    public boolean hasLp() {
        return pastLp == null;
    }

    /** @throws TooLargeException unless {@link #hasLp} */
    public Levels requireLp() {
        if (pastLp != null) {
            throw pastLp;
        }
        return this;
    }

    /** What the whole job takes. */
    public Work work() {
        return work;
    }

    private static boolean affordsMajorityRules(Environment environment) {
        try {
            requireMajorityRules(new IntegerEnvironment(environment));
            return true;
        } catch (TooLargeException stillTooLarge) {
            return false;
        }
    }

    /** Returns the cost of the best majority rule and its figures. The caller replaces the fix of a refusal. */
    private static Work requireMajorityRules(IntegerEnvironment environment) {
        double bits = levelBits(environment);
        Work search = MajorityRules.work(environment);
        // An agenda also needs each question's own best rule, and its program has a few long numbers for each slot.
        boolean several = environment.hasSeveralQuestions();
        Work all = new Work(
                (several ? 2 : 1) * search.seconds() + 10 * environment.bodyTypes() * Work.gcd(bits),
                search.bytes() + (several ? environment.slots() * bits : 0));
        String fix = "Lower the number of agents.";
        Estimate.require(
                bits * Estimate.DIGITS_A_BIT,
                Estimate.MOST_CERTIFICATE_DIGITS,
                "digits for each level of welfare",
                fix);
        Estimate.require(all.bytes() / 1e6, Estimate.MOST_BYTES / 1e6, "MB for the majority rules", fix);
        Estimate.require(environment.agents(), MOST_AGENTS, "agents", fix);
        Estimate.require(all.seconds(), Estimate.MOST_SECONDS, "seconds for the majority rules", fix);
        return all;
    }

    /** The length of an exact level of welfare. */
    private static double levelBits(IntegerEnvironment environment) {
        return environment.outcomeBits() + Estimate.stakeBits(environment);
    }

    private static boolean fitsBeside(Work other, Work level) {
        return other.seconds() + level.seconds() <= Estimate.MOST_SECONDS && level.bytes() <= Estimate.MOST_BYTES;
    }

    private static boolean isCheap(Work level) {
        return level.seconds() <= CHEAP_SECONDS && level.bytes() <= Estimate.MOST_BYTES / 4;
    }
}
