package org.anonvote.model.proof;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.anonvote.model.Certificate;
import org.anonvote.model.Deadline;
import org.anonvote.model.Departures;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Solution;
import org.anonvote.model.Tally;
import org.anonvote.model.Welfare;
import org.anonvote.model.internal.band.BandPricing;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.program.Assumption;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.ProofException;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.proof.Baseline;
import org.anonvote.model.internal.proof.Bracket;
import org.anonvote.model.internal.proof.Decisions;
import org.anonvote.model.internal.proof.FoundRule;
import org.anonvote.model.internal.proof.Proof;
import org.anonvote.model.internal.proof.Score;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Checks a solution without solving anything. It trusts only the environment: it works out the levels that need no LP
 * again, and checks in exact arithmetic that the rule is feasible and that the certificate proves it optimal, or proves
 * the upper bound of a bounded solution. {@link #faults(Solution)} is empty if all of that holds.
 */
public final class Verifier {
    private static final double CHANCE_TOLERANCE = 1e-6;

    private final Solution solution;
    private final Levels levels;
    private final Baseline baseline;
    private final WelfareProgram program;
    private final List<String> faults = new ArrayList<>();

    private Verifier(Solution solution, LongConsumer room) {
        this.solution = solution;
        Welfare stated = solution.welfare();
        boolean bothBracketed = stated.weightedBracket() != null && stated.firstBestBracket() != null;
        levels = Levels.of(solution.environment(), bothBracketed);
        room.accept((long) levels.work().bytes());
        baseline = new Baseline(levels);
        program = baseline.program();
    }

    /**
     * What is wrong with the solution, each with its place; empty when all of it is proved.
     *
     * @throws org.anonvote.model.TooLargeException if the environment is past the size limits
     */
    public static List<String> faults(Solution solution) {
        return faults(solution, bytes -> {});
    }

    /** @param room is told about how much heap the check needs before it begins, and may wait for that */
    public static List<String> faults(Solution solution, LongConsumer room) {
        Verifier verifier = new Verifier(solution, room);
        try {
            verifier.check();
        } catch (ProofException | InvalidInputException e) {
            verifier.faults.add(Objects.requireNonNull(e.getMessage()));
        }
        return List.copyOf(verifier.faults);
    }

    private void check() {
        requireThresholdsAroundTheBest();
        baseline.upperLevels().adopt(solution.welfare());
        FoundRule majority = FoundRule.majority(program, solution.status(), solution.certificate());
        Solution known = completed(majority);
        expect("thresholds", solution.thresholds(), known.thresholds());
        expect("bestThreshold", solution.bestThreshold(), known.bestThreshold());
        expect("votesNeeded", solution.votesNeeded(), known.votesNeeded());
        expect("welfare.ordinal", solution.welfare().ordinal(), known.welfare().ordinal());
        expect(
                "welfare.weighted",
                solution.welfare().weighted(),
                known.welfare().weighted());
        expect(
                "welfare.firstBest",
                solution.welfare().firstBest(),
                known.welfare().firstBest());
        expect(
                "welfare.tailored",
                solution.welfare().tailored(),
                known.welfare().tailored());
        expect("weightedRule", solution.weightedRule(), known.weightedRule());
        Solution due = solution.status() instanceof Solution.Bounded bounded
                ? checkBounded(bounded.upperBound(), known)
                : provesMajority() ? known : checkOptimal();
        expect("welfare.cardinal", solution.welfare().cardinal(), due.welfare().cardinal());
        expect("interim", solution.interim(), due.interim());
        expect("questions", solution.questions(), due.questions());
        if (!solution.payoffs().isEmpty()) {
            expect("payoffs", solution.payoffs(), due.payoffs());
        }
    }

    /** A large committee's solution lists only some thresholds. Those that it lists are all checked. */
    private void requireThresholdsAroundTheBest() {
        int first = solution.firstThreshold();
        long last = first - 1L + solution.thresholds().size();
        int best = solution.bestThreshold();
        if (first < 1 || last > solution.environment().agents() || best < first || best > last) {
            throw new ProofException(
                    "thresholds: they must be a run of those from 1 to the number of agents, with bestThreshold in it");
        }
    }

    private Solution completed(FoundRule found) {
        return baseline.solution(
                found, solution.firstThreshold(), solution.thresholds().size());
    }

    /** Whether the majority rule is proved optimal by a shortcut, which spares a large LP its check over all tallies. */
    private boolean provesMajority() {
        return solution.rule().equals(program.majorities().best())
                && solution.departures().equals(Departures.NONE)
                && flowBlocks().isEmpty()
                && hasManyTallies()
                && ((baseline.centreProvesMajority() && solution.certificate().equals(baseline.centre()))
                        || bracketProves(baseline.ordinalWelfare()));
    }

    private boolean hasManyTallies() {
        return !levels.hasLp() || program.tallies() > Bracket.FEW_TALLIES;
    }

    private boolean bracketProves(BigFraction upperBound) {
        return program.holds(Bracket.ASSUMES)
                && new Bracket(program, new BandPricing(program, Deadline.never(), false), solution.certificate())
                        .proves(upperBound);
    }

    /** The names of the certificate's blocks of flows, which only the check over all tallies takes into account. */
    private List<String> flowBlocks() {
        return solution.certificate().blocks().entrySet().stream()
                .filter(block -> block.getValue() instanceof Certificate.PairFlows)
                .map(Map.Entry::getKey)
                .toList();
    }

    private Solution checkOptimal() {
        if (!levels.hasLp()) {
            throw new ProofException(
                    "certificate: it does not prove the best majority rule optimal, and no other rule can be checked at this size");
        }
        Coefficients coefficients = new Coefficients(program, Deadline.never());
        Proof proof = Proof.check(coefficients, solution.rule(), solution.certificate());
        Solution due = completed(FoundRule.optimal(solution.rule(), solution.certificate(), proof));
        checkDepartures(coefficients.space(), proof.decisions(), due.departures());
        return due;
    }

    private Solution checkBounded(BigFraction upperBound, Solution due) {
        expect("rule", solution.rule(), due.rule());
        expect("departures", solution.departures(), due.departures());
        flowBlocks().forEach(name -> faults.add("certificate." + name + ": a bounded solution has no flows"));
        if (!program.holds(Set.of(Assumption.MAJORITY_IS_FEASIBLE))) {
            faults.add("rule: the best majority rule does not meet the restrictions");
        }
        Score score = Score.of(program, solution.certificate());
        boolean proved = upperBound.compareTo(baseline.upperLevels().weightedAtMost()) >= 0
                || (hasManyTallies() && bracketProves(upperBound))
                || (levels.hasLp()
                        && upperBound.compareTo(score.bound(new Coefficients(program, Deadline.never()))) >= 0);
        if (!proved) {
            faults.add("welfare.upperBound: it is below what the certificate proves");
        }
        return due;
    }

    /** Chances are floating point, so they and their order are held to a tolerance, and the rest to the letter. */
    private void checkDepartures(TallySpace space, Decisions decisions, Departures actual) {
        Departures stated = solution.departures();
        expect("departures.count", stated.count(), actual.count());
        expect("overridesUnanimity", stated.overridesUnanimity(), actual.overridesUnanimity());
        expect(
                "departures: the number listed",
                stated.likeliest().size(),
                actual.likeliest().size());
        IntToDoubleFunction chances = decisions.chances();
        Set<Tally> seen = new HashSet<>();
        for (int i = 0;
                i < Math.min(stated.likeliest().size(), actual.likeliest().size());
                i++) {
            Departures.Departure departure = stated.likeliest().get(i);
            int m = space.indexOf(departure.tally().requireIn(solution.environment()));
            if (!seen.add(departure.tally())
                    || !decisions.departsAt(m)
                    || !departure.probability().equals(decisions.probability(m))
                    || !isNear(departure.chance(), chances.applyAsDouble(m))
                    || !isNear(departure.chance(), actual.likeliest().get(i).chance())) {
                faults.add("departures: the entry for " + departure.tally().counts() + " does not match the rule");
            }
        }
    }

    private static boolean isNear(double stated, double actual) {
        return Math.abs(stated - actual) <= CHANCE_TOLERANCE * actual + Double.MIN_NORMAL;
    }

    private void expect(String place, @Nullable Object stated, @Nullable Object actual) {
        if (Objects.equals(stated, actual)) {
            return;
        }
        if (stated instanceof List<?> list && actual instanceof List<?> right && list.size() == right.size()) {
            IntStream.range(0, list.size()).forEach(i -> expect(place + "[" + i + "]", list.get(i), right.get(i)));
        } else if (stated instanceof BigFraction number && actual instanceof BigFraction right) {
            faults.add(place + ": it is off by " + Fractions.brief(number.subtract(right))
                    + " from its true value, about " + Fractions.brief(right));
        } else if (actual instanceof Integer || actual instanceof Boolean) {
            faults.add(place + ": it is " + stated + ", but should be " + actual);
        } else {
            faults.add(place + ": it is not what the environment and the rule give");
        }
    }
}
