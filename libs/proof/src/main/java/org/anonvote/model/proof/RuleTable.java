package org.anonvote.model.proof;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Tally;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.ProofException;
import org.anonvote.model.internal.proof.Decisions;
import org.anonvote.model.internal.proof.Proof;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The probability of reform at each tally under a solution's rule. A <em>tally</em> counts the reports of each value.
 *
 * <p>A solution seldom lists these probabilities. A scored rule, for one, follows the sign of the score that its
 * certificate gives to each tally. This class answers for every kind of rule alike, at one tally with
 * {@link #probability} or at all with {@link #forEachNonZero}. For a scored rule, making the table takes about as long
 * as verifying the solution, so keep it for further questions.
 */
public final class RuleTable {
    private final Environment environment;
    private final Function<Tally, BigFraction> byTally;
    private final CursorLookup lookup;

    /**
     * Gives the same probabilities by a tally's index, with a cursor that stands on it. A pass over all tallies uses
     * this, so that it need not build a {@link Tally} for each.
     */
    private interface CursorLookup {
        BigFraction at(int index, TallySpace.Cursor cursor);
    }

    private RuleTable(Environment environment, Function<Tally, BigFraction> byTally, CursorLookup lookup) {
        this.environment = environment;
        this.byTally = byTally;
        this.lookup = lookup;
    }

    /**
     * Returns the table of the solution's rule.
     *
     * @throws InvalidInputException if the rule does not fit the solution's environment and certificate
     * @throws TooLargeException if the rule is a scored one, and its LP is past the size limits
     */
    public static RuleTable of(Solution solution) {
        Environment environment = solution.environment();
        if (solution.rule() instanceof Rule.Majority majority) {
            IntegerEnvironment integers = new IntegerEnvironment(environment);
            return new RuleTable(
                    environment,
                    tally -> certain(majority.reforms(tally.supporters(environment), tally.neutrals(environment))),
                    (m, cursor) -> certain(majority.reforms(cursor.supporters(integers), cursor.neutrals(integers))));
        }
        if (solution.rule() instanceof Rule.Table table) {
            return of(environment, table);
        }
        Coefficients coefficients = Levels.wholeLp(environment);
        TallySpace space = coefficients.space();
        Decisions decisions = decisions(coefficients, solution);
        return new RuleTable(
                environment,
                tally -> decisions.probability(space.indexOf(tally)),
                (m, cursor) -> decisions.probability(m));
    }

    static RuleTable of(Environment environment, Rule.Table table) {
        Function<Tally, BigFraction> byTally = tally -> table.entries().getOrDefault(tally, BigFraction.ZERO);
        return new RuleTable(environment, byTally, (m, cursor) -> byTally.apply(cursor.tally()));
    }

    /**
     * Returns the probability of reform at a tally, which must have one count for each value and one report for each
     * agent.
     */
    public BigFraction probability(Tally tally) {
        return byTally.apply(tally.requireIn(environment));
    }

    /**
     * Returns this table, once it is known to be small enough to list.
     *
     * @throws TooLargeException if there are too many tallies for {@link #forEachNonZero}
     */
    public RuleTable requireListable() {
        EvaluationLimits.requireListable(
                environment.agents(), environment.values().size());
        return this;
    }

    /**
     * Passes every tally with a positive probability of reform to the action, with that probability. The order is
     * fixed, and starts with the highest reports.
     *
     * @throws TooLargeException if there are too many tallies to list
     */
    public void forEachNonZero(BiConsumer<Tally, BigFraction> action) {
        requireListable();
        TallySpace space =
                new TallySpace(environment.agents(), environment.values().size());
        TallySpace.Cursor cursor = space.cursor();
        for (int m = 0; m < space.size(); m++) {
            cursor.moveTo(m);
            BigFraction probability = lookup.at(m, cursor);
            if (probability.signum() > 0) {
                action.accept(cursor.tally(), probability);
            }
        }
    }

    /**
     * Returns the probability of reform by a tally's index. The function moves a cursor, so only one thread may use it.
     */
    IntFunction<BigFraction> byIndex(TallySpace space) {
        TallySpace.Cursor cursor = space.cursor();
        return m -> {
            cursor.moveTo(m);
            return lookup.at(m, cursor);
        };
    }

    private static BigFraction certain(boolean reform) {
        return reform ? BigFraction.ONE : BigFraction.ZERO;
    }

    /** A scored rule means something only together with its certificate, so it is proved before it is used. */
    private static Decisions decisions(Coefficients coefficients, Solution solution) {
        try {
            return Proof.check(coefficients, solution.rule(), solution.certificate())
                    .decisions();
        } catch (ProofException e) {
            throw new InvalidInputException(
                    "",
                    Objects.requireNonNull(e.getMessage()),
                    "Use the result as it was written, or solve its environment again.");
        }
    }
}
