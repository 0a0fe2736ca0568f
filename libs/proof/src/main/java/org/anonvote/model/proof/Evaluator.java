package org.anonvote.model.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Unanimity;
import org.anonvote.model.internal.proof.Outcome;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.anonvote.model.internal.welfare.Levels;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.apache.commons.numbers.fraction.BigFraction;

/** Finds how a rule of the user's own fares, and whether anyone gains by lying under it. */
public final class Evaluator {
    private Evaluator() {}

    /** @param rule a {@link Rule.Majority} or a {@link Rule.Table} */
    public static Evaluation evaluate(Environment environment, Rule rule) {
        IntegerEnvironment integers = Levels.of(environment).environment();
        if (rule instanceof Rule.Majority majority) {
            if (majority.threshold() < 1 || majority.threshold() > environment.agents()) {
                throw new InvalidInputException(
                        "rule.threshold",
                        "the threshold is " + majority.threshold(),
                        "Give a number of supporters from 1 to " + environment.agents() + ".");
            }
            if (!majority.votesNeeded().isEmpty()
                    && (majority.votesNeeded().size() != environment.agents() + 1
                            || Collections.min(majority.votesNeeded()) < 1)) {
                throw new InvalidInputException(
                        "rule.votesNeeded",
                        majority.votesNeeded() + " is not a list of thresholds",
                        "Give one of at least 1 for each number of neutral reports, from 0 to " + environment.agents()
                                + ".");
            }
            return evaluation(
                    new Outcome(integers, new MajorityRules(integers).sums(majority), BigInteger.ONE),
                    new Unanimity(integers).isOverriddenBy(majority));
        }
        if (rule instanceof Rule.Table table) {
            TallySpace space = new TallySpace(integers.agents(), integers.values());
            Map<Integer, BigFraction> entries = new HashMap<>();
            table.entries()
                    .forEach((tally, probability) ->
                            entries.put(space.indexOf(tally.requireIn(environment)), probability));
            ExactColumns exact = new ExactColumns(integers, space, Deadline.never());
            return evaluation(
                    Outcome.of(integers, Vectors.zeros(integers.slots()), entries, exact),
                    new Unanimity(integers).isOverriddenBy(table, space));
        }
        throw new InvalidInputException(
                "rule", "a scored rule needs its certificate", "Give a threshold, or the rule's table.");
    }

    private static Evaluation evaluation(Outcome outcome, boolean overridesUnanimity) {
        List<BigFraction> values = outcome.environment().environment().values();
        List<List<BigFraction>> interim = new ArrayList<>();
        List<Evaluation.Lie> lies = new ArrayList<>();
        for (int t = 0; t < outcome.environment().types(); t++) {
            List<BigFraction> chances = new ArrayList<>();
            for (int v = 0; v < values.size(); v++) {
                chances.add(outcome.interim(t, v));
            }
            for (int v = 0; v < values.size(); v++) {
                int report = outcome.bestReport(t, v);
                if (report != v) {
                    BigFraction gain =
                            values.get(v).multiply(chances.get(report).subtract(chances.get(v)));
                    lies.add(new Evaluation.Lie(t, values.get(v), values.get(report), gain));
                }
            }
            interim.add(chances);
        }
        return new Evaluation(outcome.shares().welfare(), interim, lies, overridesUnanimity);
    }
}
