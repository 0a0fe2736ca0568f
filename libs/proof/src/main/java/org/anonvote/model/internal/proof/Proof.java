package org.anonvote.model.internal.proof;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.model.Certificate;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.PairRows;
import org.anonvote.model.internal.program.ProgramPart;
import org.anonvote.model.internal.program.ProofException;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.tally.Signs;

/**
 * A rule that is proved optimal. The one way to get one is {@link #check}. That trusts none of the solver's search, but
 * it reads the same program and {@link Coefficients}, and takes a score's sign from doubles where their proved error
 * bound allows.
 */
public final class Proof {
    private final Outcome outcome;
    private final Decisions decisions;

    private Proof(Outcome outcome, Decisions decisions) {
        this.outcome = outcome;
        this.decisions = decisions;
    }

    /**
     * Checks three things. The rule follows the sign of the score, so its total score is the certificate's bound. It
     * meets every part of the program. And the multipliers' terms add nothing to its total score, which is complementary
     * slackness, so that the bound is its welfare.
     *
     * @throws ProofException unless all three hold
     */
    public static Proof check(Coefficients coefficients, Rule rule, Certificate certificate) {
        WelfareProgram program = coefficients.program();
        Score score = Score.of(program, certificate);
        List<PairRows.Arc> flows = program.readFlows(certificate, coefficients.space());
        Decisions decisions = following(coefficients, score.signs(coefficients, flows), rule);
        Outcome outcome = decisions.outcome();
        Optional<String> breach = program.breach(new ProgramPart.ExplicitRule(
                program.environment(), coefficients.space(), decisions::probability, outcome.sums(), outcome.unit()));
        if (breach.isPresent()) {
            throw new ProofException("rule: " + breach.get());
        }
        if (!flowsAddNothing(flows, decisions) || !listedRowsAddNothing(score, outcome)) {
            throw new ProofException(
                    "certificate: its bound is above the rule's welfare, so the rule is not proved optimal");
        }
        return new Proof(outcome, decisions);
    }

    /** Makes a rule explicit, which needs its certificate, but does not check that it is feasible or optimal. */
    public static Decisions decisionsOf(Coefficients coefficients, Rule rule, Certificate certificate) {
        WelfareProgram program = coefficients.program();
        List<PairRows.Arc> flows = program.readFlows(certificate, coefficients.space());
        return following(coefficients, Score.of(program, certificate).signs(coefficients, flows), rule);
    }

    /** The rule's decision at every tally. A scored rule follows the score by definition, and a majority rule must. */
    private static Decisions following(Coefficients coefficients, Signs signs, Rule rule) {
        Rule.Majority best = coefficients.program().majorities().best();
        if (rule instanceof Rule.Scored scored && scored.threshold() == best.threshold()) {
            return new Decisions(coefficients, signs, scored);
        }
        if (!rule.equals(best)) {
            throw new ProofException(
                    "rule: it must be a majority rule or a scored rule, with the best threshold " + best.threshold());
        }
        if (!coefficients.departures(signs).isEmpty()) {
            throw new ProofException(
                    "rule: the majority rule goes against the score at some tally, so it falls short of the certificate's bound");
        }
        return new Decisions(coefficients, signs, new Rule.Scored(best.threshold(), Map.of()));
    }

    /** A flow adds its amount times the difference between the probabilities at its two ends. */
    private static boolean flowsAddNothing(List<PairRows.Arc> flows, Decisions decisions) {
        return flows.stream()
                .allMatch(flow -> flow.amount().signum() == 0
                        || decisions.probability(flow.from()).equals(decisions.probability(flow.to())));
    }

    private static boolean listedRowsAddNothing(Score score, Outcome outcome) {
        BigInteger totalScore =
                score.form().at(outcome.sums()).add(score.sides().multiply(outcome.unit()));
        return totalScore.equals(outcome.scaledWelfare().multiply(score.unit()));
    }

    public Outcome outcome() {
        return outcome;
    }

    public Decisions decisions() {
        return decisions;
    }
}
