package org.anonvote.model.proof;

import java.util.Locale;
import org.anonvote.model.OwnRule;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.coalition.CoalitionBounds;
import org.anonvote.model.internal.limits.Estimate;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;

/**
 * The limits on the time and memory of judging a user's rule, which needs no LP and so has limits of its own. Each
 * method whose name starts with "of" returns the estimated cost of one step, or throws {@link TooLargeException} if
 * that is past the limit. None does any of the work.
 */
final class EvaluationLimits {
    /** This limits each step that only counts votes: the majority rules, and the coalitions of a weighted rule. */
    private static final Work MOST_FOR_VOTES = new Work(120, 1.5e9);

    /** This limits a pass over all tallies. */
    private static final Work MOST_FOR_TALLIES = new Work(Estimate.MOST_SECONDS, 3e9);

    /** A level of welfare that costs more than this is given as an interval. */
    private static final Work MOST_FOR_A_LEVEL = new Work(20, 2e8);

    /** The lattices of a weighted rule have at most this many cells together, which take 340 MB. */
    private static final int MOST_CELLS = 1 << 24;

    /** This limits the cells times the agents, and so the time on the lattices to some ten seconds for one question. */
    private static final double MOST_CELL_STEPS = 4e9;

    private EvaluationLimits() {}

    /** Estimates the cost of finding the best majority rule, evaluating a few others, and reducing their figures. */
    static Work ofMajorityRules(IntegerEnvironment environment) {
        double slices = TallySpace.count(environment.agents(), environment.hasNeutral() ? 3 : 2);
        Work search = MajorityRules.work(environment);
        double seconds = 2 * search.seconds()
                + environment.bodyTypes() * environment.values() * Work.gcd(environment.outcomeBits());
        double bytes = search.bytes() + ExactColumns.bytesKept(environment, slices);
        return within(
                new Work(seconds, bytes),
                MOST_FOR_VOTES,
                "for the majority rules of " + environment.agents() + " agents",
                "Lower the number of agents, or give probabilities with fewer digits.");
    }

    /** Tells whether the winning coalitions of a weighted rule can be counted exactly. */
    static boolean isCountable(Work coalitions) {
        return isWithin(coalitions, MOST_FOR_VOTES);
    }

    /** Lays out the lattices for a weighted rule that cannot be counted exactly, and refuses it if they are too coarse. */
    static CoalitionBounds boundsFor(IntegerEnvironment environment, OwnRule.Majorities rule) {
        int cells =
                (int) Math.min(MOST_CELLS, MOST_CELL_STEPS / environment.agents() / Math.sqrt(environment.questions()));
        CoalitionBounds bounds = new CoalitionBounds(environment, rule, cells);
        if (bounds.isUseful()) {
            return bounds;
        }
        // The advice leaves room for at least one vote for each agent.
        int kept = rule.quotas().size();
        while (kept > 1 && CoalitionBounds.mostPointsEach(cells, kept) <= environment.agents()) {
            kept--;
        }
        throw new TooLargeException(
                "rule.majorities",
                "the problem is too large: the weights have too many different sums to count the winning coalitions,"
                        + " or to bound them closely",
                String.format(
                        Locale.ROOT,
                        "%s the weights to whole numbers that sum to at most %,d over all agents in each majority,"
                                + " and give the quotas as percentages.",
                        kept < rule.quotas().size() ? "Keep at most " + kept + " of the majorities, round" : "Round",
                        CoalitionBounds.mostPointsEach(cells, kept) - 1));
    }

    /** Estimates the cost of evaluating a rule that is given tally by tally. */
    static Work ofTable(IntegerEnvironment environment) {
        requireListable(environment.agents(), environment.values());
        Work walk = ExactColumns.workOfWalk(environment);
        double tallies = TallySpace.count(environment.agents(), environment.values());
        return within(
                new Work(walk.seconds(), walk.bytes() + ExactColumns.bytesKept(environment, tallies)),
                MOST_FOR_TALLIES,
                "to go through the tallies",
                "Lower the number of agents, values or types.");
    }

    /** Refuses a committee that has too many tallies to go through one by one. */
    static void requireListable(int agents, int values) {
        Estimate.require(
                TallySpace.count(agents, values),
                Estimate.MOST_TALLIES,
                "tallies for the table of " + agents + " agents and " + values + " values",
                "Use the rule's threshold, or lower the number of agents or values.");
    }

    /** A welfare level is only there for comparison, so a costly one is bracketed. */
    static boolean isWorthExactness(Work level) {
        return isWithin(level, MOST_FOR_A_LEVEL);
    }

    /** Returns the memory for a level: what it needs to be exact, or else the limit, which is enough to bracket it. */
    static double bytesOfLevel(Work exact) {
        return (isWorthExactness(exact) ? exact : MOST_FOR_A_LEVEL).bytes();
    }

    private static boolean isWithin(Work work, Work most) {
        return work.seconds() <= most.seconds() && work.bytes() <= most.bytes();
    }

    private static Work within(Work work, Work most, String what, String fix) {
        Estimate.require(work.bytes() / 1e6, most.bytes() / 1e6, "MB of memory " + what, fix);
        Estimate.require(work.seconds(), most.seconds(), "seconds of work " + what, fix);
        return work;
    }
}
