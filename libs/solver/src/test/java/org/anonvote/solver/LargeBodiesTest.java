package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.anonvote.model.AgentType;
import org.anonvote.model.Certificate;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.Restriction;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.proof.Proof;
import org.anonvote.model.proof.Verifier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class LargeBodiesTest {
    private static final Solver SOLVER = Solver.create(null);
    private static final BigFraction BILLIONTH = Environments.tenToTheMinus(9);

    static List<Reference> hard() {
        return Reference.read("hard.jsonl");
    }

    private static Solution verified(Environment environment, BigFraction gap) {
        Solution solution = SOLVER.solve(environment, Deadline.never(), gap).solution();
        assertThat(Verifier.faults(solution)).isEmpty();
        return solution;
    }

    private static Environment body(String name) {
        return Reference.read("bodies.jsonl").stream()
                .map(Reference::environment)
                .filter(body -> name.equals(body.name()))
                .findFirst()
                .orElseThrow();
    }

    private static BigFraction upperBound(Solution solution) {
        return solution.status() instanceof Solution.Bounded bounded
                ? bounded.upperBound()
                : solution.welfare().cardinal();
    }

    @ParameterizedTest
    @MethodSource("hard")
    void manyValuesManyTypesAndUnequalStakesAreProved(Reference reference) {
        assertThat(verified(reference.environment(), BigFraction.ZERO).status()).isEqualTo(new Solution.Optimal());
    }

    @Test
    void aBracketHoldsTheExactOptimumAndIsAsNarrowAsWasAsked() {
        Random random = new Random(15);
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < 60; i++) {
            int[] counts = random.ints(2 + i % 2, 3, 9).toArray();
            Environment drawn = i % 3 == 0
                    ? Environments.coarse(random, 4 + i % 2, counts)
                    : Environments.random(random, 4, 1 + i % 3, counts);
            Environment environment =
                    i % 4 == 0 ? Environments.restricted(drawn, Restriction.values()[i / 4 % 3]) : drawn;
            Solution exact = verified(environment, BigFraction.ZERO);
            // The check over all tallies is exact, and shares no pricing with a bracket.
            assertThat(Proof.check(Levels.wholeLp(environment), exact.rule(), exact.certificate())
                            .outcome()
                            .shares()
                            .welfare())
                    .isEqualTo(exact.welfare().cardinal());
            for (int digits : new int[] {1, 4, 9}) {
                BigFraction gap = Environments.tenToTheMinus(digits);
                Solution near = verified(environment, gap);
                BigFraction reached = near.welfare().cardinal();

                assertThat(List.of(reached, exact.welfare().cardinal(), upperBound(near), reached.multiply(gap.add(1))))
                        .isSorted();
                seen.add(
                        near.status() instanceof Solution.Bounded bounded
                                ? bounded.stopped() + " " + exact.welfare().cardinalBeatsOrdinal()
                                : "optimal");
            }
        }
        assertThat(seen).containsExactlyInAnyOrder("optimal", "GAP true", "GAP false");
    }

    @ParameterizedTest
    @CsvSource({"house-435, 225", "parliament-720, 365"})
    void aMajorityRuleIsProvedOptimalFarPastTheTalliesThatFit(String name, int threshold) {
        Solution solution = verified(body(name), BigFraction.ZERO);

        assertThat(solution.status()).isEqualTo(new Solution.Optimal());
        assertThat(solution.rule()).isEqualTo(new Rule.Majority(threshold));
        assertThat(solution.thresholds().get(threshold - solution.firstThreshold()))
                .isEqualTo(solution.welfare().cardinal());
    }

    @Tag("soak")
    @Test
    void aMajorityRuleIsProvedOptimalForATownOfTenThousand() {
        aMajorityRuleIsProvedOptimalFarPastTheTalliesThatFit("town-10001", 6668);
    }

    @Test
    void aLargeBodysClaimFailsWithoutItsMultipliers() {
        Solution solution = verified(body("parliament-720"), BILLIONTH);
        Certificate centre =
                SOLVER.solve(body("parliament-720"), () -> true).solution().certificate();

        assertThat(upperBound(solution).divide(solution.welfare().cardinal()).subtract(1))
                .isLessThan(BILLIONTH);
        assertThat(Verifier.faults(VerifierTest.with(solution, "certificate", centre)))
                .singleElement()
                .asString()
                .contains("certificate");
        assertThat(Verifier.faults(VerifierTest.with(
                        VerifierTest.with(solution, "certificate", centre), "status", new Solution.Optimal())))
                .singleElement()
                .asString()
                .contains("does not prove");
    }

    @Tag("soak")
    @Test
    void whatCannotBeClosedIsBracketedAndSaysWhy() {
        Solution gaining = verified(
                Environment.of(
                        List.of(-100, -1, 1, 10), AgentType.of(50, 482, 2, 3, 500), AgentType.of(550, 2, 454, 500, 1)),
                BigFraction.ZERO);
        Solution huge = verified(
                Environment.of(
                        List.of(-7919, -5, -1, 3, 11, 104_729),
                        AgentType.of(900, 1, 2, 3, 3, 2, 1),
                        AgentType.of(900, 90, 2, 3, 3, 2, 1)),
                BigFraction.ZERO);

        assertThat(List.of(gaining, huge)).allSatisfy(solution -> {
            assertThat(solution.status()).isEqualTo(new Solution.Bounded(upperBound(solution), Solution.Stop.SIZE));
            assertThat(upperBound(solution))
                    .isBetween(solution.welfare().ordinal(), solution.welfare().weighted());
        });
        assertThat(huge.welfare().firstBest()).isNull();
    }
}
