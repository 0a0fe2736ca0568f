package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.stream.Stream;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Solved;
import org.anonvote.model.Welfare;
import org.anonvote.model.proof.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceTest {
    private static final Solver BUNDLED = Solver.create(null);

    @ParameterizedTest
    @MethodSource({
        "org.anonvote.solver.Reference#exact",
        "org.anonvote.solver.Reference#neutral",
        "org.anonvote.solver.Reference#restricted"
    })
    void theBundledEngineMatchesExactly(Reference reference) {
        assertMatches(reference, BUNDLED.solve(reference.environment()));
    }

    @Test
    void jscipoptMatchesExactly() {
        String home = System.getenv("ANONVOTE_JSCIPOPT_HOME");
        assumeTrue(home != null && !home.isEmpty(), "ANONVOTE_JSCIPOPT_HOME is not set");
        List<Solved> all = Stream.of(Reference.exact(), Reference.neutral(), Reference.restricted())
                .flatMap(List::stream)
                .parallel()
                .map(reference -> assertMatches(reference, Solver.create().solve(reference.environment())))
                .toList();

        assertThat(all).hasSize(240).allMatch(solved -> solved.effort().engine().equals("jscipopt"));
        assertMostNeedNoRepair(all);
    }

    @Test
    void scipDoesTheSolvingAndTheExactStepsOnlyCompleteIt() {
        List<Solved> all = Reference.exact().stream()
                .map(reference -> BUNDLED.solve(reference.environment()))
                .toList();

        assertThat(all)
                .hasSize(137)
                .filteredOn(solved -> solved.solution().welfare().cardinalBeatsOrdinal())
                .allMatch(solved -> solved.effort().rounds() >= 1);
        assertMostNeedNoRepair(all);
    }

    @ParameterizedTest
    @MethodSource("org.anonvote.solver.Reference#large")
    void largeEnvironmentsAreProvedOptimalWithinTheTolerance(Reference reference) {
        Solution solution = BUNDLED.solve(reference.environment()).solution();

        double expected = reference.expected().get("cardinalApprox").asDouble();
        assertThat(solution.status()).isEqualTo(new Solution.Optimal());
        assertThat(solution.welfare().cardinal().doubleValue())
                .isCloseTo(
                        expected,
                        within(expected
                                * reference.expected().get("relativeTolerance").asDouble()));
        assertThat(Verifier.faults(solution)).isEmpty();
    }

    static Solved assertMatches(Reference reference, Solved solved) {
        Solution solution = solved.solution();
        assertThat(solution.status()).isEqualTo(new Solution.Optimal());
        assertThat(solution.welfare())
                .as("%s", reference)
                .isEqualTo(new Welfare(
                        reference.expected("ordinal"),
                        reference.expected("cardinal"),
                        reference.expected("weighted"),
                        reference.expected("firstBest")));
        assertThat(solution.bestThreshold())
                .isEqualTo(reference.expected().get("bestThreshold").asInt());
        assertThat(solution.votesNeeded())
                .isEqualTo(reference
                        .expected()
                        .path("votesNeeded")
                        .valueStream()
                        .map(votes -> votes.asInt())
                        .toList());
        assertThat(solution.rule())
                .isInstanceOf(solution.welfare().cardinalBeatsOrdinal() ? Rule.Scored.class : Rule.Majority.class);
        assertThat(Verifier.faults(solution)).isEmpty();
        return solved;
    }

    /** From no basis at all, every environment with a gain takes several steps. */
    private static void assertMostNeedNoRepair(List<Solved> all) {
        List<Solved> gaining = all.stream()
                .filter(solved -> solved.solution().welfare().cardinalBeatsOrdinal())
                .toList();
        assertThat(gaining)
                .filteredOn(solved -> solved.effort().repairSteps() == 0)
                .hasSizeGreaterThan(gaining.size() * 2 / 3);
    }
}
