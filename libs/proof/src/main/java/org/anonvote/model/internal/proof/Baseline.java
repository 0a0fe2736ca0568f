package org.anonvote.model.internal.proof;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.model.Certificate;
import org.anonvote.model.Departures;
import org.anonvote.model.Payoffs;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.WeightedRule;
import org.anonvote.model.Welfare;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.welfare.Levels;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.anonvote.model.internal.welfare.Shares;
import org.apache.commons.numbers.fraction.BigFraction;

/** All of a solution that needs no LP, and the program for the rest. */
public final class Baseline {
    private final WelfareProgram program;
    private final List<BigFraction> thresholds;
    private final WeightedRule weightedRule;
    private final Welfare welfare;
    private final List<Payoffs> payoffs = new ArrayList<>();

    public Baseline(Levels levels) {
        IntegerEnvironment environment = levels.environment();
        program = new WelfareProgram(environment, new MajorityRules(environment));
        thresholds = program.majorities().welfare();
        weightedRule = levels.weighted().rule();
        Shares majority = Outcome.of(program).shares();
        Shares weighted = levels.weighted().shares();
        BigFraction ordinal = environment.hasNeutral()
                ? majority.welfare()
                : thresholds.get(program.majorities().best().threshold() - 1);
        welfare = new Welfare(
                ordinal, ordinal, weighted.welfare(), levels.firstBest().welfare());
        for (int t = 0; t < environment.types(); t++) {
            BigFraction payoff = majority.payoff(t);
            payoffs.add(new Payoffs(payoff, payoff, weighted.payoff(t)));
        }
    }

    public WelfareProgram program() {
        return program;
    }

    /** The weighted rule is the best of all incentive-compatible rules, so this bounds the cardinal welfare. */
    public BigFraction weightedWelfare() {
        return welfare.weighted();
    }

    public Solution optimal(Rule rule, Certificate certificate, Proof proof) {
        return solution(
                new Solution.Optimal(), rule, proof.outcome(), proof.decisions().departures(), certificate);
    }

    /** The solution whose rule is the best majority rule. */
    public Solution majority(Solution.Status status, Certificate certificate) {
        return solution(status, program.majorities().best(), Outcome.of(program), Departures.NONE, certificate);
    }

    private Solution solution(
            Solution.Status status, Rule rule, Outcome outcome, Departures departures, Certificate certificate) {
        Welfare reached = welfare;
        List<Payoffs> paid = new ArrayList<>(payoffs);
        if (departures.count() > 0) {
            Shares shares = outcome.shares();
            reached = new Welfare(welfare.ordinal(), shares.welfare(), welfare.weighted(), welfare.firstBest());
            for (int t = 0; t < paid.size(); t++) {
                paid.set(
                        t,
                        new Payoffs(
                                payoffs.get(t).ordinal(),
                                shares.payoff(t),
                                payoffs.get(t).weighted()));
            }
        }
        Rule.Majority best = program.majorities().best();
        return new Solution(
                program.environment().environment(),
                status,
                reached,
                best.threshold(),
                thresholds,
                weightedRule,
                rule,
                outcome.interim(),
                departures,
                certificate,
                best.votesNeeded(),
                paid);
    }
}
