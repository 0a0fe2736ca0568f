package org.anonvote.model.internal.proof;

import java.util.Map;
import org.anonvote.model.Certificate;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.program.Constraint;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.tally.Coefficients;
import org.anonvote.model.internal.tally.Signs;

/**
 * A rule that is proved optimal. There is one way to get one, {@link #check}. It trusts none of the solver's search, but
 * reads the same program and {@link Coefficients}, and takes a score's sign from doubles where their error bound allows.
 */
public final class Proof {
    private final Outcome outcome;
    private final Decisions decisions;

    private Proof(Outcome outcome, Decisions decisions) {
        this.outcome = outcome;
        this.decisions = decisions;
    }

    /** @throws ProofException unless the rule is feasible and meets the certificate's bound */
    public static Proof check(Coefficients coefficients, Rule rule, Certificate certificate) {
        WelfareProgram program = coefficients.program();
        Rule.Majority best = program.majorities().best();
        Score score = Score.of(program, certificate);
        Signs signs = coefficients.signs(score.form());
        Decisions decisions;
        if (rule instanceof Rule.Scored scored && scored.threshold() == best.threshold()) {
            decisions = new Decisions(coefficients, signs, scored);
        } else if (rule.equals(best)) {
            if (!coefficients.departures(signs).isEmpty()) {
                throw new ProofException(
                        "rule: the majority rule goes against the score at some tally, so it falls short of the certificate's bound");
            }
            decisions = new Decisions(coefficients, signs, new Rule.Scored(best.threshold(), Map.of()));
        } else {
            throw new ProofException(
                    "rule: it must be a majority rule or a scored rule, with the best threshold " + best.threshold());
        }
        Outcome outcome = decisions.outcome();
        requireFeasible(program, outcome);
        // The rule follows the score wherever that is not 0, so its total score is the bound on every feasible rule.
        if (!score.form()
                .at(outcome.sums())
                .add(score.sides().multiply(outcome.unit()))
                .equals(outcome.scaledWelfare().multiply(score.unit()))) {
            throw new ProofException(
                    "certificate: its bound is above the rule's welfare, so the rule is not proved optimal");
        }
        return new Proof(outcome, decisions);
    }

    public Outcome outcome() {
        return outcome;
    }

    public Decisions decisions() {
        return decisions;
    }

    private static void requireFeasible(WelfareProgram program, Outcome outcome) {
        for (Constraint row : program.rows()) {
            int excess = row.at(program.environment(), outcome.sums())
                    .compareTo(row.side().multiply(outcome.unit()));
            if (excess > 0 || (excess < 0 && !row.inequality())) {
                throw new ProofException("rule: " + row.breach().apply(excess));
            }
        }
    }
}
