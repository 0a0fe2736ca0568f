package org.anonvote.model.internal.limits;

import java.util.Optional;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.band.BandPricing;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.welfare.FirstBest;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.anonvote.model.internal.welfare.WeightedMajority;
import org.jspecify.annotations.Nullable;

/**
 * Decides, in microseconds, how much of a job is affordable. The welfare of the majority rules and of the weighted rule
 * needs no LP, and a job for which even those cost too much is refused. Past that, it says whether the first best and
 * the LP over all tallies are within the limits. What it prepares for the estimate is kept for the solve or the check.
 */
public final class Levels {
    /** Where the LP is too large, the first best is left out if it takes longer than this. */
    private static final double FIRST_BEST_SECONDS = 30;

    /** Agents whose values are certain add no digits, so no other limit bounds their number. */
    private static final double MOST_AGENTS = 200_000;

    private final IntegerEnvironment environment;
    private final WeightedMajority weighted;
    private final FirstBest firstBest;
    private final Work work;

    /** Why the LP over all tallies is past the limits; null if it is within them. */
    private final @Nullable TooLargeException pastLp;

    private Levels(IntegerEnvironment environment) {
        this.environment = environment;
        String fewer = "Lower the number of agents, or give probabilities with fewer digits.";
        double bits = environment.outcomeBits() + Estimate.stakeBits(environment);
        Estimate.require(
                bits * Estimate.DIGITS_A_BIT,
                Estimate.MOST_CERTIFICATE_DIGITS,
                "digits for each level of welfare",
                fewer);
        Estimate.require(
                MajorityRules.work(environment).bytes() / 1e6,
                Estimate.MOST_BYTES / 1e6,
                "MB for the majority rules",
                fewer);
        Estimate.require(environment.agents(), MOST_AGENTS, "agents", "Lower the number of agents.");
        weighted = new WeightedMajority(environment);
        firstBest = new FirstBest(environment);
        Estimate.require(
                weighted.work().bytes() / 1e6,
                Estimate.MOST_BYTES / 1e6,
                "MB for the weighted rule, whose work doubles with every two types",
                "Lower the number of types.");
        Environment given = environment.environment();
        Work whole;
        TooLargeException refusal = null;
        try {
            Estimate.requireShape(
                    given.agents(), given.values().size(), given.types().size(), given.restrictions());
            whole = Estimate.of(environment, weighted.work(), firstBest.work());
        } catch (TooLargeException tooLarge) {
            refusal = tooLarge;
            whole = withoutLp(bits);
        }
        work = whole;
        pastLp = refusal;
    }

    /** @throws TooLargeException if even these levels are past the size limits */
    public static Levels of(Environment given) {
        return new Levels(new IntegerEnvironment(given));
    }

    public IntegerEnvironment environment() {
        return environment;
    }

    public WeightedMajority weighted() {
        return weighted;
    }

    /** The first best, or empty if it is too costly.  */
    public Optional<FirstBest> firstBest() {
        return hasLp() || isCheap(firstBest.work()) ? Optional.of(firstBest) : Optional.empty();
    }

    /** Whether the welfare of every threshold is short enough to list. */
    public boolean listsAllThresholds() {
        return environment.agents()
                        * (environment.outcomeBits() + Estimate.stakeBits(environment))
                        * Estimate.DIGITS_A_BIT
                <= Estimate.MOST_THRESHOLD_DIGITS;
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

    /** @throws TooLargeException if the LP over all tallies is past the size limits */
    public static Coefficients wholeLp(Environment given) {
        IntegerEnvironment environment = of(given).requireLp().environment();
        return new Coefficients(new WelfareProgram(environment, new MajorityRules(environment)), Deadline.never());
    }

    /** What the whole job takes. */
    public Work work() {
        return work;
    }

    /** The work of a job that prices only the tallies near the threshold, for numbers of so many bits. */
    private Work withoutLp(double bits) {
        Work majorities = MajorityRules.work(environment);
        Work first = isCheap(firstBest.work()) ? firstBest.work() : new Work(0, 0);
        Work band = BandPricing.work(environment);
        double seconds = majorities.seconds()
                + weighted.work().seconds()
                + first.seconds()
                + 10 * environment.types() * Work.gcd(bits);
        double bytes = 1e6
                + ExactColumns.KEPT_BYTES
                + majorities.bytes()
                + Math.max(band.bytes(), Math.max(weighted.work().bytes(), first.bytes()));
        Estimate.require(
                seconds,
                Estimate.MOST_SECONDS,
                "seconds for the levels that need no LP",
                "Lower the number of agents or types.");
        return new Work(seconds + band.seconds(), bytes);
    }

    private static boolean isCheap(Work level) {
        return level.seconds() <= FIRST_BEST_SECONDS && level.bytes() <= Estimate.MOST_BYTES / 4;
    }
}
