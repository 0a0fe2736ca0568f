package org.anonvote.model.proof;

import org.anonvote.model.internal.limits.Levels;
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
import org.anonvote.model.internal.proof.Decisions;
import org.anonvote.model.internal.proof.Proof;
import org.anonvote.model.internal.program.ProofException;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/** A solution's rule, tally by tally. For a scored rule, making one takes about as long as verifying the solution. */
public final class RuleTable {
    private final Environment environment;
    private final Function<Tally, BigFraction> byTally;
    private final Lookup lookup;

    /** The same probabilities for a pass over all tallies, most of which it need not spell out. */
    private interface Lookup {
        BigFraction at(int index, TallySpace.Cursor cursor);
    }

    private RuleTable(Environment environment, Function<Tally, BigFraction> byTally, Lookup lookup) {
        this.environment = environment;
        this.byTally = byTally;
        this.lookup = lookup;
    }

    /** @throws InvalidInputException if the rule does not fit the solution's environment and certificate */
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

    /** The probability of reform. */
    public BigFraction probability(Tally tally) {
        return byTally.apply(tally.requireIn(environment));
    }

    /** @throws TooLargeException if there are too many tallies for {@link #forEachNonZero} */
    public RuleTable requireListable() {
        EvaluationLimits.requireListable(
                environment.agents(), environment.values().size());
        return this;
    }

    /** Every tally with a positive probability of reform, in a fixed order that starts with the highest reports. */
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

    /** For one thread. */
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
