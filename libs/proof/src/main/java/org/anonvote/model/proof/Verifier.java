package org.anonvote.model.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;
import org.anonvote.model.Departures;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Tally;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.proof.Decisions;
import org.anonvote.model.internal.proof.Outcome;
import org.anonvote.model.internal.proof.Proof;
import org.anonvote.model.internal.proof.ProofException;
import org.anonvote.model.internal.proof.Score;
import org.anonvote.model.internal.tally.Coefficients;
import org.anonvote.model.internal.tally.TallySpace;
import org.anonvote.model.internal.welfare.Levels;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.anonvote.model.internal.welfare.WeightedMajority;
import org.apache.commons.numbers.fraction.BigFraction;

/** Checks every field of a solution against its environment, trusting nothing else in it. */
public final class Verifier {
    private static final double CHANCE_TOLERANCE = 1e-6;

    private final Solution solution;
    private final Levels levels;
    private final IntegerEnvironment environment;
    private final MajorityRules majorities;
    private final WelfareProgram program;
    private final List<String> faults = new ArrayList<>();

    private Verifier(Solution solution) {
        this.solution = solution;
        levels = Levels.of(solution.environment());
        environment = levels.environment();
        majorities = new MajorityRules(environment);
        program = new WelfareProgram(environment, majorities);
    }

    /**
     * What is wrong with the solution, each with its place; empty when all of it is proved.
     *
     * @throws TooLargeException if the environment is past the size limits
     */
    public static List<String> faults(Solution solution) {

        Verifier verifier = new Verifier(solution);
        try {
            verifier.check();
        } catch (ProofException | InvalidInputException e) {
            verifier.faults.add(Objects.requireNonNull(e.getMessage()));
        }
        return List.copyOf(verifier.faults);
    }

    private void check() {
        List<BigFraction> thresholds = majorities.welfare();
        WeightedMajority weighted = levels.weighted();
        BigFraction weightedWelfare = weighted.welfare();
        BigFraction ordinal = thresholds.get(majorities.best() - 1);
        expect("thresholds", solution.thresholds(), thresholds);
        expect("bestThreshold", solution.bestThreshold(), majorities.best());
        expect("welfare.ordinal", solution.welfare().ordinal(), ordinal);
        expect("welfare.weighted", solution.welfare().weighted(), weightedWelfare);
        expect(
                "welfare.firstBest",
                solution.welfare().firstBest(),
                levels.firstBest().welfare());
        expect("weightedRule", solution.weightedRule(), weighted.rule());
        Outcome outcome = solution.status() instanceof Solution.Bounded bounded
                ? checkBounded(bounded.upperBound(), weightedWelfare)
                : checkOptimal();
        expect("welfare.cardinal", solution.welfare().cardinal(), outcome.welfare());
        expect("interim", solution.interim(), outcome.interim());
    }

    private Outcome checkOptimal() {
        Coefficients coefficients = new Coefficients(program, Deadline.never());
        Proof proof = Proof.check(coefficients, solution.rule(), solution.certificate());
        checkDepartures(coefficients.space(), proof.decisions());
        return proof.outcome();
    }

    /** The weighted rule is the best of all incentive-compatible rules, so its welfare is a bound by itself. */
    private Outcome checkBounded(BigFraction upperBound, BigFraction weightedWelfare) {
        expect("rule", solution.rule(), new Rule.Majority(majorities.best()));
        expect("departures", solution.departures(), Departures.NONE);
        Score score = Score.of(program, solution.certificate());
        if (upperBound.compareTo(weightedWelfare) < 0) {
            Coefficients coefficients = new Coefficients(program, Deadline.never());
            BigInteger total = score.form()
                    .at(coefficients.sums(coefficients.departures(coefficients.signs(score.form()))))
                    .add(score.sides());
            if (upperBound.compareTo(BigFraction.of(total, score.unit().multiply(environment.welfareUnit()))) < 0) {
                faults.add("welfare.upperBound: it is below what the certificate proves");
            }
        }
        return new Outcome(environment, majorities.sums(majorities.best()), BigInteger.ONE);
    }

    /** Chances are floating point, so they and their order are held to a tolerance, and the rest to the letter. */
    private void checkDepartures(TallySpace space, Decisions decisions) {
        Departures stated = solution.departures();
        Departures actual = decisions.departures();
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

    private void expect(String place, Object stated, Object actual) {
        if (stated.equals(actual)) {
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
