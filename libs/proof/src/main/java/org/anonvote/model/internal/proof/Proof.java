package org.anonvote.model.internal.proof;

import org.anonvote.model.internal.program.ProofException;
import java.util.List;
import java.util.Map;
import org.anonvote.model.Certificate;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.program.Constraint;
import org.anonvote.model.internal.program.Monotonicity;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.program.Coefficients;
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
        List<Monotonicity.Arc> flows = program.pairs()
                .map(pairs -> pairs.arcs(coefficients.space(), certificate))
                .orElse(List.of());
        Signs signs = score.signs(coefficients, flows);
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
        program.pairs()
                .flatMap(pairs -> pairs.breach(coefficients.space(), decisions::probability))
                .ifPresent(breach -> {
                    throw new ProofException("rule: " + breach);
                });
        // The rule follows the score wherever that is not 0, so its total score is the bound on every feasible rule.
        // That is its welfare if the rows' terms add nothing: in particular, if no flow joins two unequal chances.
        if (flows.stream()
                        .anyMatch(flow -> flow.amount().signum() > 0
                                && !decisions.probability(flow.from()).equals(decisions.probability(flow.to())))
                || !score.form()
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
