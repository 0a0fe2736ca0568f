package org.anonvote.model.internal.proof;

import java.util.List;
import java.util.Map;
import org.anonvote.model.Certificate;
import org.anonvote.model.Fractions;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.Coefficients;
import org.anonvote.model.internal.tally.Signs;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A rule that is proved optimal. There is one way to get one, {@link #check}, which uses nothing of the solver's but
 * the rule and the certificate.
 */
public final class Proof {
    private final Outcome outcome;
    private final Decisions decisions;

    private Proof(Outcome outcome, Decisions decisions) {
        this.outcome = outcome;
        this.decisions = decisions;
    }

    /** @throws ProofException unless the rule is incentive compatible and meets the certificate's bound */
    public static Proof check(Coefficients coefficients, MajorityRules majorities, Rule rule, Certificate certificate) {
        IntegerEnvironment environment = coefficients.environment();
        Score score = Score.of(environment, certificate);
        Signs signs = coefficients.signs(score.form());
        Decisions decisions;
        if (rule instanceof Rule.Scored scored && scored.threshold() == majorities.best()) {
            decisions = new Decisions(coefficients, signs, scored);
        } else if (rule.equals(new Rule.Majority(majorities.best()))) {
            if (!coefficients.departures(signs).isEmpty()) {
                throw new ProofException(
                        "rule: the majority rule goes against the score at some tally, so it falls short of the certificate's bound");
            }
            decisions = new Decisions(coefficients, signs, new Rule.Scored(majorities.best(), Map.of()));
        } else {
            throw new ProofException(
                    "rule: it must be a majority rule or a scored rule, with the best threshold " + majorities.best());
        }
        Outcome outcome = decisions.outcome();
        requireIncentiveCompatible(outcome);
        // The rule follows the score wherever that is not 0, so its total score is the bound on every feasible rule.
        if (!score.form().at(outcome.sums()).equals(outcome.scaledWelfare().multiply(score.unit()))) {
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

    private static void requireIncentiveCompatible(Outcome outcome) {
        IntegerEnvironment environment = outcome.environment();
        List<BigFraction> values = environment.environment().values();
        for (int t = 0; t < environment.types(); t++) {
            for (int v = 0; v < environment.values(); v++) {
                int report = outcome.bestReport(t, v);
                if (report != v) {
                    throw new ProofException("rule: it is not incentive compatible, as an agent of types[" + t
                            + "] with value " + Fractions.brief(values.get(v)) + " gains by reporting "
                            + Fractions.brief(values.get(report)));
                }
            }
        }
    }
}
