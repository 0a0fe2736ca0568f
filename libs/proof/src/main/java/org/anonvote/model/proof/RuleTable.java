package org.anonvote.model.proof;

import java.util.Objects;
import java.util.function.BiConsumer;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Tally;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.proof.Decisions;
import org.anonvote.model.internal.proof.Proof;
import org.anonvote.model.internal.proof.ProofException;
import org.anonvote.model.internal.tally.Coefficients;
import org.anonvote.model.internal.tally.TallySpace;
import org.anonvote.model.size.ProblemSize;
import org.apache.commons.numbers.fraction.BigFraction;

/** A solution's rule, tally by tally. For a scored rule, making one takes about as long as verifying the solution. */
public final class RuleTable {
    private final Environment environment;
    private final TallySpace space;
    private final Lookup lookup;

    private interface Lookup {
        BigFraction at(int index, TallySpace.Cursor cursor);
    }

    private RuleTable(Environment environment, TallySpace space, Lookup lookup) {
        this.environment = environment;
        this.space = space;
        this.lookup = lookup;
    }

    /** @throws InvalidInputException if the rule does not fit the solution's environment and certificate */
    public static RuleTable of(Solution solution) {
        Environment environment = solution.environment();
        ProblemSize.of(environment).requireWithinLimits();
        TallySpace space =
                new TallySpace(environment.agents(), environment.values().size());
        if (solution.rule() instanceof Rule.Majority majority) {
            IntegerEnvironment integers = new IntegerEnvironment(environment);
            return new RuleTable(
                    environment,
                    space,
                    (m, cursor) -> majority.reforms(cursor.supporters(integers), cursor.neutrals(integers))
                            ? BigFraction.ONE
                            : BigFraction.ZERO);
        }
        if (solution.rule() instanceof Rule.Table table) {
            return new RuleTable(
                    environment, space, (m, cursor) -> table.entries().getOrDefault(cursor.tally(), BigFraction.ZERO));
        }
        Decisions decisions = decisions(solution);
        return new RuleTable(environment, space, (m, cursor) -> decisions.probability(m));
    }

    /** The probability of reform. */
    public BigFraction probability(Tally tally) {
        int index = space.indexOf(tally.requireIn(environment));
        TallySpace.Cursor cursor = space.cursor();
        cursor.moveTo(index);
        return lookup.at(index, cursor);
    }

    /** Every tally with a positive probability of reform, in a fixed order that starts with the highest reports. */
    public void forEachNonZero(BiConsumer<Tally, BigFraction> action) {
        TallySpace.Cursor cursor = space.cursor();
        for (int m = 0; m < space.size(); m++) {
            cursor.moveTo(m);
            BigFraction probability = lookup.at(m, cursor);
            if (probability.signum() > 0) {
                action.accept(cursor.tally(), probability);
            }
        }
    }

    /** A scored rule means something only together with its certificate, so it is proved before it is used. */
    private static Decisions decisions(Solution solution) {
        Coefficients coefficients = Coefficients.of(solution.environment());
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
