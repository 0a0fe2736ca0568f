package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Certificate;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.Restriction;
import org.anonvote.model.Solution;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.proof.Verifier;
import org.junit.jupiter.api.Test;

class MonotoneTest {
    private static final Solver SOLVER = Solver.create(null);

    private static Solution solve(Environment environment) {
        Solution solution = SOLVER.solve(Environments.restricted(environment, Restriction.MONOTONE))
                .solution();
        assertThat(solution.status()).isEqualTo(new Solution.Optimal());
        assertThat(Verifier.faults(solution)).isEmpty();
        return solution;
    }

    @Test
    void anOptimumThatIsMonotoneAnywayNeedsNoFlow() {
        Environment sixty = Environments.family(60, Environments.THOUSANDTH, 10);
        Solution solution = solve(sixty);

        assertThat(solution.welfare().cardinalBeatsOrdinal()).isTrue();
        assertThat(solution.welfare()).isEqualTo(SOLVER.solve(sixty).solution().welfare());
        assertThat(solution.certificate().flows()).isEmpty();
    }

    @Test
    void mostFlowsAreFarShorterThanTheMultipliers() {
        Solution solution = solve(Environment.of(
                List.of(-90, -30, -2, 1, 20, 70),
                AgentType.of(3, 410, 5, 50, 5, 9, 457),
                AgentType.of(3, 3, 9, 397, 389, 20, 8),
                AgentType.of(3, 3, 300, 7, 9, 389, 2)));
        int digits = Fractions.text(solution.certificate().multipliers().get(0).get(0))
                .length();
        List<Certificate.Flow> flows = solution.certificate().flows();

        assertThat(flows)
                .filteredOn(flow -> Fractions.text(flow.amount()).length() < digits / 10)
                .hasSizeGreaterThan(flows.size() * 3 / 4);
    }

    @Test
    void stakesAndChancesOfEveryScaleAreProved() {
        Random random = new Random(21);
        List<Solution> all = Stream.concat(
                        IntStream.range(0, 60)
                                .mapToObj(
                                        i -> Environments.random(random, 3 + i % 3, 2 + 6 * (i % 4), 2, 1 + i % 3, 2)),
                        Stream.of(12, 100, 320)
                                .map(digits -> Environments.family(4, Environments.tenToTheMinus(digits), 10)))
                .map(MonotoneTest::solve)
                .toList();

        assertThat(all)
                .filteredOn(solution -> !solution.certificate().flows().isEmpty())
                .hasSizeGreaterThan(5);
    }

    @Test
    void pastItsLimitTheLpIsRefusedAtOnceAndTheJobIsAnsweredWithoutIt() {
        Environment within =
                Environments.restricted(Environments.family(104, Environments.THOUSANDTH, 10), Restriction.MONOTONE);
        Environment past =
                Environments.restricted(Environments.family(105, Environments.THOUSANDTH, 10), Restriction.MONOTONE);
        Environment gaining = Environments.restricted(
                Environment.of(
                        List.of(-10, -1, 1, 9),
                        AgentType.of(53, 410, 95, 105, 457),
                        AgentType.of(53, 101, 397, 389, 113)),
                Restriction.MONOTONE);

        assertThat(Levels.of(within).hasLp()).isTrue();
        assertThatThrownBy(Levels.of(past)::requireLp)
                .isInstanceOf(TooLargeException.class)
                .hasMessageContainingAll("monotone", "200,000", "104 or fewer");
        List<Solution> answers = Stream.of(past, gaining)
                .map(body -> Solver.create().solve(body).solution())
                .toList();
        assertThat(answers.get(0).status()).isInstanceOf(Solution.Optimal.class);
        assertThat(((Solution.Bounded) answers.get(1).status()).stopped()).isEqualTo(Solution.Stop.SIZE);
        assertThat(answers).allMatch(answer -> Verifier.faults(answer).isEmpty());
    }
}
