package org.anonvote.model.proof;

import org.anonvote.model.TooLargeException;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.anonvote.model.internal.limits.Estimate;
import org.anonvote.model.internal.Work;

/** What judging a rule may cost. None of it needs the LP. Each method throws {@link TooLargeException} at once. */
final class EvaluationLimits {
    private static final Work OF_VOTES = new Work(120, 1.5e9);
    private static final Work OF_TALLIES = new Work(Estimate.MOST_SECONDS, 3e9);
    private static final Work OF_A_LEVEL = new Work(20, 2e8);

    private EvaluationLimits() {}

    /** Finding the best majority rule and evaluating a few, over the tallies of signs. */
    static Work ofMajorityRules(IntegerEnvironment environment) {
        double tallies = TallySpace.count(environment.agents(), environment.hasNeutral() ? 3 : 2);
        double bits = environment.outcomeBits();
        double step = Work.step(bits * (1 + bits / environment.agents() / 128));
        double gcds = environment.slots() * Work.gcd(bits);
        return within(
                new Work(
                        tallies * environment.types() * 24 * step + gcds,
                        tallies * (64 + bits / 8) + ExactColumns.bytesKept(environment, tallies)),
                OF_VOTES,
                "for the majority rules of " + environment.agents() + " agents",
                "Lower the number of agents, or give probabilities with fewer digits.");
    }

    static Work ofCoalitions(Work work) {
        return within(
                work,
                OF_VOTES,
                "to count the winning coalitions",
                "Round the weights to smaller whole numbers, or lower the number of agents or of different weights.");
    }

    /** Evaluating a rule that is given tally by tally. */
    static Work ofTable(IntegerEnvironment environment) {
        requireListable(environment.agents(), environment.values());
        Work walk = ExactColumns.workOfWalk(environment);
        double tallies = TallySpace.count(environment.agents(), environment.values());
        return within(
                new Work(walk.seconds(), walk.bytes() + ExactColumns.bytesKept(environment, tallies)),
                OF_TALLIES,
                "to go through the tallies",
                "Lower the number of agents, values or types.");
    }

    static void requireListable(int agents, int values) {
        Estimate.require(
                TallySpace.count(agents, values),
                Estimate.MOST_TALLIES,
                "tallies for the table of " + agents + " agents and " + values + " values",
                "Use the rule's threshold, or lower the number of agents or values.");
    }

    /** A welfare level is only there for comparison, so a costly one is left out. */
    static boolean isWorthComparing(Work level) {
        return level.seconds() <= OF_A_LEVEL.seconds() && level.bytes() <= OF_A_LEVEL.bytes();
    }

    private static Work within(Work work, Work most, String what, String fix) {
        Estimate.require(work.bytes() / 1e6, most.bytes() / 1e6, "MB of memory " + what, fix);
        Estimate.require(work.seconds(), most.seconds(), "seconds of work " + what, fix);
        return work;
    }
}
