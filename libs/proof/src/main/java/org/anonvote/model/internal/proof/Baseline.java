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
import org.anonvote.model.internal.welfare.FirstBest;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.anonvote.model.internal.welfare.Shares;
import org.apache.commons.numbers.fraction.BigFraction;

/** All of a solution that needs no LP, and the program for the rest. */
public final class Baseline {
    /** How many thresholds on each side of the best are listed when not all are. */
    private static final int NEIGHBOURS = 2;

    private final WelfareProgram program;
    private final int firstThreshold;
    private final List<BigFraction> thresholds;
    private final WeightedRule weightedRule;
    private final Welfare welfare;
    private final List<Payoffs> payoffs = new ArrayList<>();

    public Baseline(Levels levels) {
        IntegerEnvironment environment = levels.environment();
        program = new WelfareProgram(environment, new MajorityRules(environment));
        int best = program.majorities().best().threshold();
        int reach = levels.listsAllThresholds() ? environment.agents() : NEIGHBOURS;
        firstThreshold = Math.max(1, best - reach);
        thresholds = program.majorities()
                .welfare(firstThreshold, Math.min(environment.agents(), best + reach) + 1 - firstThreshold);
        weightedRule = levels.weighted().rule();
        Shares majority = Outcome.of(program).shares();
        Shares weighted = levels.weighted().shares();
        BigFraction ordinal = environment.hasNeutral() ? majority.welfare() : thresholds.get(best - firstThreshold);
        welfare = new Welfare(
                ordinal,
                ordinal,
                weighted.welfare(),
                levels.firstBest().map(FirstBest::welfare).orElse(null));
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

    public BigFraction ordinalWelfare() {
        return welfare.ordinal();
    }

    /**
     * Whether the program's centre proves the best majority rule optimal with no tally priced. Its bound is at most the
     * weighted welfare. And with two values a tally is a number of supporters, in which the expected stake rises.
     */
    public boolean isClosed() {
        return welfare.ordinal().equals(welfare.weighted())
                || program.environment().values() == 2;
    }

    public Certificate centre() {
        return program.write(program.centre());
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
                paid,
                firstThreshold);
    }
}
