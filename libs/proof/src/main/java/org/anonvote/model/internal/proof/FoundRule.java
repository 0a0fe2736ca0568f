package org.anonvote.model.internal.proof;

import org.anonvote.model.Certificate;
import org.anonvote.model.Departures;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.internal.program.WelfareProgram;
import org.apache.commons.numbers.fraction.BigFraction;

/** A rule, what it does and what is proved of it: all of a solution that depends on the LP. */
public record FoundRule(
        Solution.Status status, Rule rule, Outcome outcome, Departures departures, Certificate certificate) {
    /** The best majority rule. */
    public static FoundRule majority(WelfareProgram program, Solution.Status status, Certificate certificate) {
        return new FoundRule(status, program.majorities().best(), Outcome.of(program), Departures.NONE, certificate);
    }

    /** A rule whose certificate has been checked. */
    public static FoundRule optimal(Rule rule, Certificate certificate, Proof proof) {
        return new FoundRule(
                new Solution.Optimal(), rule, proof.outcome(), proof.decisions().departures(), certificate);
    }

    /** The same, with its upper bound lowered to another that is proved, if it has one and that is higher. */
    public FoundRule boundedBy(BigFraction proved) {
        if (status instanceof Solution.Bounded bounded && proved.compareTo(bounded.upperBound()) < 0) {
            return new FoundRule(
                    new Solution.Bounded(proved, bounded.stopped()), rule, outcome, departures, certificate);
        }
        return this;
    }
}
