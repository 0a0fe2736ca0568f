package org.anonvote.model.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.anonvote.model.Certificate;
import org.anonvote.model.Departures;
import org.anonvote.model.Payoffs;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.WeightedRule;
import org.anonvote.model.Welfare;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.program.Assumption;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.welfare.FirstBest;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.anonvote.model.internal.welfare.Shares;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The parts of a solution that need no LP: the best majority rule, the welfare of its neighbours, the weighted rule and
 * the first best. It also states the program for the rest, and puts a whole {@link Solution} together. The solver and
 * the verifier both begin here.
 */
public final class Baseline {
    /** How many thresholds on each side of the best are listed when not all are. */
    private static final int NEIGHBOURS = 2;

    private static final Set<Assumption> CLOSED_FORM_ASSUMES =
            Set.of(Assumption.MAJORITY_IS_FEASIBLE, Assumption.VALUES_ARE_INDEPENDENT);

    private final WelfareProgram program;
    private final int firstThreshold;
    private final List<BigFraction> thresholds;
    private final WeightedRule weightedRule;
    private final Welfare welfare;
    private final List<Payoffs> payoffs = new ArrayList<>();

    public Baseline(Levels levels) {
        this(levels, new WelfareProgram(levels.environment(), new MajorityRules(levels.environment())));
    }

    /** @param program of the same environment as the levels */
    public Baseline(Levels levels, WelfareProgram program) {
        IntegerEnvironment environment = levels.environment();
        this.program = program;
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
     * Whether the {@link #centre} proves the best majority rule optimal, with no tally looked at. Its bound is at most
     * the weighted welfare, so it does if that rule has as much. It also does with two values: a tally is then a number
     * of supporters, and the expected stake rises with that number.
     */
    public boolean centreProvesMajority() {
        boolean nothingToGain = welfare.ordinal().equals(welfare.weighted())
                || program.environment().values() == 2;
        return nothingToGain && program.holds(CLOSED_FORM_ASSUMES);
    }

    /** The certificate of the program's {@linkplain WelfareProgram#centre centre}. */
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
