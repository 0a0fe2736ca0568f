package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Tally;
import org.anonvote.model.proof.Evaluator;
import org.anonvote.model.proof.RuleTable;
import org.anonvote.model.proof.Verifier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The results of Azrieli, Jain and Kim, arXiv 2508.08055. */
class PaperTest {
    private static final Solver SOLVER = Solver.create(null);
    private static final BigFraction HALF = BigFraction.of(1, 2);
    private static final Rule F_STAR = reformAt(
            Tally.of(0, 0, 3, 0),
            Tally.of(0, 0, 2, 1),
            Tally.of(0, 0, 1, 2),
            Tally.of(0, 0, 0, 3),
            Tally.of(0, 1, 0, 2),
            Tally.of(1, 0, 2, 0),
            Tally.of(3, 0, 0, 0));

    @Test
    void identicalAgentsAreBestServedByTheThresholdOfProposition1() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int agents = 2 + random.nextInt(8);
            Environment environment = Environments.random(random, 2 + random.nextInt(4), 3, agents);
            BigFraction loss = meanSize(environment, -1);
            BigFraction share = loss.divide(loss.add(meanSize(environment, 1))).multiply(agents);
            int threshold = IntStream.rangeClosed(1, agents)
                    .filter(k -> BigFraction.of(k).compareTo(share) > 0)
                    .min()
                    .orElseThrow();

            Solution solution = SOLVER.solve(environment).solution();

            assertThat(solution.welfare().cardinal())
                    .isEqualTo(solution.thresholds().get(threshold - 1))
                    .isEqualTo(solution.welfare().weighted());
        }
    }

    @Test
    void twoAgentsNeverGainFromIntensities() {
        Random random = new Random(2);
        for (int trial = 0; trial < 400; trial++) {
            Solution solution = SOLVER.solve(
                            Environments.random(random, 2 + random.nextInt(6), 1 + random.nextInt(9), 1, 1))
                    .solution();

            assertThat(solution.welfare().cardinal())
                    .isEqualTo(solution.welfare().ordinal());
            assertThat(solution.rule()).isEqualTo(new Rule.Majority(solution.bestThreshold()));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7, 8})
    void theFamilyOfTheorem2GainsOverUnanimity(int agents) {
        Solution solution = SOLVER.solve(Environments.family(agents, Environments.THOUSANDTH, 10))
                .solution();

        assertThat(solution.bestThreshold()).isEqualTo(agents);
        assertThat(solution.welfare().cardinalBeatsOrdinal()).isTrue();
        assertThat(Verifier.faults(solution)).isEmpty();
    }

    @Test
    void withoutEpsilonTheWelfareAndTheRuleAreThoseOfTheText() {
        Solution solution =
                SOLVER.solve(Environments.family(3, BigFraction.ZERO, 10)).solution();

        assertThat(solution.welfare().ordinal()).isEqualTo(BigFraction.of(21, 8));
        assertThat(solution.welfare().cardinal()).isEqualTo(BigFraction.of(5));
        Map<Tally, BigFraction> table = new HashMap<>();
        RuleTable.of(solution).forEachNonZero(table::put);
        assertThat(new Rule.Table(table)).isEqualTo(F_STAR);
        assertThat(Verifier.faults(solution)).isEmpty();
    }

    @Test
    void theExamplesGainNeedsUnanimityOverridden() {
        Solution free = SOLVER.solve(Environments.paper()).solution();
        Solution bound = SOLVER.solve(Environments.respectingUnanimity(Environments.paper()))
                .solution();

        assertThat(free.departures().overridesUnanimity()).isTrue();
        assertThat(RuleTable.of(free).probability(Tally.of(3, 0, 0, 0))).isGreaterThan(BigFraction.ZERO);
        assertThat(bound.welfare().cardinal()).isEqualTo(BigFraction.of(10491, 4000));
        assertThat(bound.departures().overridesUnanimity()).isFalse();
    }

    @Test
    void theRuleOfExample1IsIncentiveCompatible() {
        Environment environment =
                Environment.of(List.of(-2, -1, 1, 2), AgentType.of(1, 3, 1, 1, 1), AgentType.of(1, 4, 2, 1, 1));
        Rule rule = reformAt(
                Tally.of(2, 0, 0, 0),
                Tally.of(0, 2, 0, 0),
                Tally.of(0, 1, 1, 0),
                Tally.of(0, 1, 0, 1),
                Tally.of(0, 0, 2, 0),
                Tally.of(0, 0, 1, 1),
                Tally.of(0, 0, 0, 2));

        Evaluation evaluation = Evaluator.evaluate(environment, rule);

        assertThat(evaluation.incentiveCompatible()).isTrue();
        assertThat(evaluation.interim()).isEqualTo(Collections.nCopies(2, Collections.nCopies(4, HALF)));
        assertThat(evaluation.welfare()).isEqualTo(BigFraction.of(-37, 48));
    }

    @Test
    void theRuleFStarGivesHighStakesMoreInfluence() {
        Evaluation evaluation = Evaluator.evaluate(Environments.family(3, BigFraction.ZERO, 10), F_STAR);

        assertThat(evaluation.incentiveCompatible()).isTrue();
        assertThat(evaluation.interim())
                .containsExactly(
                        List.of(BigFraction.ZERO, BigFraction.ZERO, HALF, HALF),
                        Collections.nCopies(4, BigFraction.of(1, 4)));
        assertThat(evaluation.welfare()).isEqualTo(BigFraction.of(5));
        assertThat(evaluation.overridesUnanimity()).isTrue();
    }

    private static Rule reformAt(Tally... tallies) {
        return new Rule.Table(
                Arrays.stream(tallies).collect(Collectors.toMap(tally -> tally, tally -> BigFraction.ONE)));
    }

    private static BigFraction meanSize(Environment environment, int sign) {
        BigFraction mass = BigFraction.ZERO;
        BigFraction moment = BigFraction.ZERO;
        for (int v = 0; v < environment.values().size(); v++) {
            if (environment.values().get(v).signum() == sign) {
                BigFraction probability =
                        environment.types().get(0).probabilities().get(v);
                mass = mass.add(probability);
                moment = moment.add(
                        probability.multiply(environment.values().get(v).abs()));
            }
        }
        return moment.divide(mass);
    }
}
