package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.BitSet;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.model.internal.tally.Signs;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A program with the columns of all its tallies, both exact and rounded. One thread uses it at a time.
 *
 * <p>A rule without lotteries is given here by its <em>departures</em>: the tallies at which it does the opposite of the
 * best majority rule. That rule's summed columns are known in closed form, so only the departures' columns have to be
 * added or taken away, and they are usually few.
 */
public final class Coefficients {
    private final WelfareProgram program;
    private final IntegerEnvironment environment;
    private final Deadline deadline;
    private final TallySpace space;
    private final ExactColumns exact;
    private final RoundedColumns rounded;
    private final BitSet majority;

    private final BitSet fixed;

    /** Where the rule that was last summed reforms. The next rule is summed from its differences to this one. */
    private BitSet lastRule;

    private final BigInteger[] lastSums;

    public Coefficients(WelfareProgram program, Deadline deadline) {
        this.program = program;
        environment = program.environment();
        MajorityRules majorities = program.majorities();
        this.deadline = deadline;
        space = new TallySpace(environment.agents(), environment.values());
        exact = new ExactColumns(environment, space, deadline);
        rounded = new RoundedColumns(environment, space, exact, deadline);
        majority = space.select(environment, majorities.best()::reforms);
        fixed = program.fixed(space);
        lastRule = majority;
        lastSums = majorities.bestSums();
    }

    public WelfareProgram program() {
        return program;
    }

    public IntegerEnvironment environment() {
        return environment;
    }

    public Deadline deadline() {
        return deadline;
    }

    public TallySpace space() {
        return space;
    }

    public ExactColumns exact() {
        return exact;
    }

    public RoundedColumns rounded() {
        return rounded;
    }

    /** Whether the best majority rule reforms at this tally. */
    public boolean majorityReforms(int tally) {
        return majority.get(tally);
    }

    public BigFraction majorityDecision(int tally) {
        return majority.get(tally) ? BigFraction.ONE : BigFraction.ZERO;
    }

    /** Whether a rule has no choice at this tally. */
    public boolean isFixed(int tally) {
        return fixed.get(tally);
    }

    public Signs signs(LinearForm form) {
        return Signs.of(form, space.size(), rounded, exact, deadline);
    }

    /** The tallies at which a non-zero score overrules the best majority rule. */
    public BitSet departures(Signs score) {
        BitSet departures = (BitSet) score.positive().clone();
        departures.xor(majority);
        departures.andNot(score.zero());
        departures.andNot(fixed);
        return departures;
    }

    /** The summed columns of the rule that reverses the best majority rule at {@code departures}. */
    public BigInteger[] sums(BitSet departures) {
        BitSet rule = (BitSet) departures.clone();
        rule.xor(majority);
        BitSet changed = (BitSet) rule.clone();
        changed.xor(lastRule);
        Vectors.accumulate(lastSums, exact.signedSum(changed, rule), true);
        lastRule = rule;
        return lastSums.clone();
    }
}
