package org.anonvote.model.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.anonvote.model.Certificate;
import org.anonvote.model.Payoffs;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.program.Assumption;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.welfare.Shares;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The parts of a solution that need no LP: the best majority rule, the welfare of other thresholds, the weighted rule and
 * the first best. It also states the program for the rest, and puts a whole {@link Solution} together. The solver and
 * the verifier both begin here.
 */
public final class Baseline {
    private static final Set<Assumption> TWO_VALUES_ASSUME =
            Set.of(Assumption.MAJORITY_IS_FEASIBLE, Assumption.VALUES_ARE_INDEPENDENT);

    private final Levels levels;
    private final WelfareProgram program;
    private final Shares majority;
    private final BigFraction ordinal;
    private final UpperLevels upperLevels;
    private final QuestionByQuestion questions;

    public Baseline(Levels levels) {
        this(levels, new WelfareProgram(levels.environment(), new MajorityRules(levels.environment())));
    }

    /** @param program of the same environment as the levels */
    public Baseline(Levels levels, WelfareProgram program) {
        this.levels = levels;
        this.program = program;
        majority = Outcome.of(program).shares();
        ordinal = majority.welfare();
        upperLevels = new UpperLevels(levels, ordinal);
        questions = new QuestionByQuestion(program);
    }

    public WelfareProgram program() {
        return program;
    }

    /** The caller must have them begun, or adopted, before it asks for anything that rests on the weighted level. */
    public UpperLevels upperLevels() {
        return upperLevels;
    }

    public BigFraction ordinalWelfare() {
        return ordinal;
    }

    /**
     * Whether the {@link #centre} proves the best majority rule optimal, with no tally looked at. Its bound is at most
     * the weighted welfare, so it does if that rule has as much. It also does with two independent values: a tally is
     * then a number of supporters, and the expected stake rises with that number. Over an agenda it need not rise.
     */
    public boolean centreProvesMajority() {
        return (ordinal.equals(upperLevels.weightedAtMost()) && program.holds(Set.of(Assumption.MAJORITY_IS_FEASIBLE)))
                || (program.environment().values() == 2 && program.holds(TWO_VALUES_ASSUME));
    }

    /** The certificate of the program's {@linkplain WelfareProgram#centre centre}. */
    public Certificate centre() {
        return program.write(program.centre());
    }

    /** The solution with this rule, and with as many thresholds as the limits allow. */
    public Solution solution(FoundRule found) {
        int best = program.majorities().best().threshold();
        int eachSide = levels.thresholdsEachSide();
        int first = Math.max(1, best - eachSide);
        return solution(found, first, Math.min(program.environment().agents(), best + eachSide) + 1 - first);
    }

    /** The solution with this rule, and with the welfare of so many thresholds from the first on. */
    public Solution solution(FoundRule found, int firstThreshold, int thresholds) {
        boolean departs = found.departures().count() > 0;
        Shares reached = departs ? found.outcome().shares() : majority;
        List<Payoffs> payoffs = new ArrayList<>();
        for (int t = 0; t < program.environment().bodyTypes(); t++) {
            BigFraction underTheMajority = majority.payoff(t);
            payoffs.add(new Payoffs(
                    underTheMajority, departs ? reached.payoff(t) : underTheMajority, upperLevels.weightedPayoff(t)));
        }
        Rule.Majority best = program.majorities().best();
        return new Solution(
                program.environment().environment(),
                found.status(),
                upperLevels.withCardinal(departs ? reached.welfare() : ordinal, questions.tailored()),
                best.threshold(),
                program.majorities().welfare(firstThreshold, thresholds),
                levels.weighted().rule(),
                found.rule(),
                found.outcome().interim(),
                found.departures(),
                found.certificate(),
                best.votesNeeded(),
                payoffs,
                firstThreshold,
                questions.under(found));
    }
}
