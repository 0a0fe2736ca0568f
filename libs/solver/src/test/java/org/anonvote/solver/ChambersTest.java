package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.Interval;
import org.anonvote.model.Payoffs;
import org.anonvote.model.Ratio;
import org.anonvote.model.Solution;
import org.anonvote.model.SolveOptions;
import org.anonvote.model.SolveProgress;
import org.anonvote.model.Welfare;
import org.anonvote.model.proof.Verifier;
import org.anonvote.model.size.ProblemSize;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChambersTest {
    private static final Solver SOLVER = Solver.create(null);

    /** Its exact weighted level takes long enough to be bracketed, and is short enough to compare with. */
    private static final Environment FOUR_PARTIES = Environment.of(
            List.of(-3, -1, 0, 1, 3),
            AgentType.of(19, 115, 228, 255, 244, 135),
            AgentType.of(17, 127, 234, 158, 210, 92),
            AgentType.of(16, 138, 205, 250, 169, 127),
            AgentType.of(15, 66, 135, 196, 157, 21));

    private static Solution solve(Environment environment, BigFraction gap, boolean bracketLevels, Deadline deadline) {
        return SOLVER.size(environment, new SolveOptions(gap, bracketLevels))
                .until()
                .apply(deadline)
                .solution();
    }

    static Stream<Reference> chambers() {
        return Reference.read("chambers.jsonl").stream()
                .filter(chamber -> chamber.environment().agents() <= 200);
    }

    static Stream<Reference> allChambers() {
        return Reference.read("chambers.jsonl").stream();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("chambers")
    void aChamberGetsItsMajorityRuleAndAProvedBound(Reference chamber) {
        assertAgrees(chamber, solve(chamber.environment(), BigFraction.ONE, true, Deadline.never()));
    }

    @Tag("soak")
    @ParameterizedTest
    @MethodSource("allChambers")
    void aChamberIsSolvedAsFarAsAMinuteAllows(Reference chamber) {
        assertAgrees(
                chamber, solve(chamber.environment(), BigFraction.ZERO, false, Deadline.after(Duration.ofMinutes(1))));
    }

    private static void assertAgrees(Reference chamber, Solution solution) {
        Welfare welfare = solution.welfare();
        Map.of(
                        "ordinal", Interval.of(welfare.ordinal()),
                        "weighted", welfare.weightedInterval(),
                        "firstBest", welfare.firstBestInterval().orElseThrow())
                .forEach((level, found) -> {
                    assertThat(found.middle().divide(chamber.expected(level)).doubleValue())
                            .as(level)
                            .isCloseTo(1, within(1e-6));
                    assertThat(found.upper().divide(found.lower()).doubleValue())
                            .as(level)
                            .isLessThanOrEqualTo(1 + 1e-6);
                });
        assertThat(Verifier.faults(solution)).isEmpty();
    }

    @Test
    void aBracketHoldsTheExactLevelAndLeavesOutWhatNeedsIt() {
        Solution exact = solve(FOUR_PARTIES, BigFraction.ONE, false, Deadline.never());
        Solution bracketed = solve(FOUR_PARTIES, BigFraction.ONE, true, Deadline.never());

        assertThat(exact.welfare().hasBrackets()).isFalse();
        assertThat(bracketed.welfare().weighted()).isNull();
        assertThat(bracketed
                        .welfare()
                        .weightedInterval()
                        .contains(exact.welfare().weightedInterval()))
                .isTrue();
        assertThat(bracketed.payoffs()).extracting(Payoffs::weighted).containsOnlyNulls();
        assertThat(Ratio.ORDINAL_OVER_WEIGHTED.of(bracketed.welfare())).isEmpty();
        assertThat(Ratio.ORDINAL_OVER_WEIGHTED
                        .within(bracketed.welfare())
                        .orElseThrow()
                        .contains(Ratio.ORDINAL_OVER_WEIGHTED
                                .within(exact.welfare())
                                .orElseThrow()))
                .isTrue();
    }

    @Test
    void theCheckRefusesABracketThatWasMovedOffItsLevel() {
        Solution solution = solve(FOUR_PARTIES, BigFraction.ONE, true, Deadline.never());
        Interval given = solution.welfare().weightedInterval();
        BigFraction width = given.upper().subtract(given.lower());

        for (BigFraction shift : List.of(width, width.negate())) {
            assertThat(Verifier.faults(withWeighted(
                            solution,
                            new Interval(given.lower().add(shift), given.upper().add(shift)))))
                    .singleElement()
                    .asString()
                    .startsWith("brackets.weighted");
        }
        assertThat(Verifier.faults(
                        withWeighted(solution, new Interval(given.lower().subtract(width), given.upper()))))
                .isEmpty();
    }

    @Test
    void aDeadlineThatHasPassedFallsBackOnBrackets() {
        Environment slowToBeExact = chambers().toList().get(2).environment();

        Solution solution = solve(slowToBeExact, BigFraction.ZERO, false, () -> true);

        assertThat(ProblemSize.of(slowToBeExact).needsBrackets()).isFalse();
        assertThat(solution.welfare().weighted()).isNull();
        assertThat(solution.status())
                .isEqualTo(new Solution.Bounded(
                        solution.welfare().weightedInterval().upper(), Solution.Stop.TIME_LIMIT));
        assertThat(Verifier.faults(solution)).isEmpty();
    }

    @Test
    void aSolveTellsItsStagesAndAGapThatNeverRises() {
        List<SolveProgress> told = new ArrayList<>();

        SOLVER.size(FOUR_PARTIES, new SolveOptions(BigFraction.of(1, 1_000_000), true, told::add))
                .until()
                .apply(Deadline.never());

        assertThat(told)
                .extracting(SolveProgress::activity)
                .startsWith(
                        SolveProgress.Activity.MAJORITY_RULE,
                        SolveProgress.Activity.LEVELS,
                        SolveProgress.Activity.NARROWING);
        List<Double> gaps = told.stream()
                .map(SolveProgress::gap)
                .filter(gap -> !gap.isNaN())
                .toList();
        assertThat(gaps).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(gaps.get(0)).isGreaterThan(1e-4);
        assertThat(gaps.get(gaps.size() - 1)).isLessThanOrEqualTo(1e-6);
    }

    private static Solution withWeighted(Solution solution, Interval bracket) {
        Welfare welfare = solution.welfare();
        return new Solution(
                solution.environment(),
                solution.status(),
                new Welfare(
                        welfare.ordinal(),
                        welfare.cardinal(),
                        null,
                        welfare.firstBest(),
                        bracket,
                        welfare.firstBestBracket()),
                solution.bestThreshold(),
                solution.thresholds(),
                solution.weightedRule(),
                solution.rule(),
                solution.interim(),
                solution.departures(),
                solution.certificate(),
                solution.votesNeeded(),
                solution.payoffs(),
                solution.firstThreshold());
    }
}
