package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Welfare;
import org.anonvote.model.proof.Verifier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class HardCasesTest {
    private static final Solver SOLVER = Solver.create(null);

    static Stream<Named<Environment>> hard() {
        AgentType uniform = AgentType.of(6, 1, 1, 1, 1, 1, 1);
        return Stream.of(
                named("the paper's family with 50 agents", Environments.family(50, Environments.THOUSANDTH, 10)),
                named("the paper's family with 100 agents", Environments.family(100, Environments.THOUSANDTH, 10)),
                named("welfare far below its terms", Environments.family(40, Environments.tenToTheMinus(9), 100)),
                named(
                        "probabilities below the range of a double",
                        Environments.family(4, Environments.tenToTheMinus(320), 10)),
                named(
                        "tallies below the range of a double",
                        Environments.family(24, Environments.tenToTheMinus(30), 100)),
                named("no value that every type can have", Environments.family(60, BigFraction.ZERO, 100)),
                named(
                        "triplets, tied at every even split",
                        Environment.of(List.of(-3, -2, -1, 1, 2, 3), uniform, uniform, uniform)),
                named(
                        "mirrored types, tied and with a gain",
                        Environment.of(
                                List.of(-9, -1, 1, 9), AgentType.of(20, 4, 1, 1, 4), AgentType.of(20, 1, 4, 4, 1))));
    }

    @ParameterizedTest
    @MethodSource("hard")
    void isProvedOptimalWithAShortRule(Environment environment) {
        Solution solution = SOLVER.solve(environment).solution();

        assertThat(solution.status()).isEqualTo(new Solution.Optimal());
        assertThat(Verifier.faults(solution)).isEmpty();
        assertThat(solution.rule() instanceof Rule.Scored scored ? scored.ties() : Map.of())
                .hasSizeLessThan(100);
    }

    @Tag("soak")
    @Test
    void twentyAgentsWhoAllDifferAreProvedOptimalWithAShortRule() {
        AgentType[] twenty = IntStream.range(0, 20)
                .mapToObj(t ->
                        t < 3 ? AgentType.of(1, 90 + t, 1, 2, 80 - t) : AgentType.of(1, 1, 50 + t, 70 - t, 1 + t % 3))
                .toArray(AgentType[]::new);

        isProvedOptimalWithAShortRule(Environment.of(List.of(-30, -1, 1, 25), twenty));
    }

    @Test
    void welfareLevelsRiseOnSeededEnvironmentsOfEveryShape() {
        Random random = new Random(3);
        for (int trial = 0; trial < 150; trial++) {
            int values = 2 + random.nextInt(4);
            int[] counts = random.ints(2 + random.nextInt(2), 1, 40 / values / values + 3)
                    .toArray();
            Solution solution = SOLVER.solve(Environments.random(random, values, 1 + random.nextInt(12), counts))
                    .solution();

            Welfare welfare = solution.welfare();
            assertThat(List.of(
                            BigFraction.ZERO,
                            welfare.ordinal(),
                            welfare.cardinal(),
                            welfare.weighted(),
                            welfare.firstBest()))
                    .isSorted();
            assertThat(Verifier.faults(solution)).isEmpty();
        }
    }

    @Test
    void splittingATypeIntoTwinsChangesNothing() {
        Environment whole = Environments.family(12, Environments.THOUSANDTH, 10);
        List<BigFraction> low = whole.types().get(1).probabilities();
        List<AgentType> twins = List.of(
                new AgentType(null, 3, low, BigFraction.ONE),
                whole.types().get(0),
                new AgentType(null, 7, low, BigFraction.ONE));

        assertThat(SOLVER.solve(new Environment(null, whole.values(), twins, false))
                        .solution()
                        .welfare())
                .isEqualTo(SOLVER.solve(whole).solution().welfare());
    }

    @Test
    void concurrentSolvesEqualSerialOnes() throws Exception {
        List<Environment> environments =
                Reference.exact().stream().map(Reference::environment).toList();
        List<Solution> serial = environments.stream()
                .map(environment -> SOLVER.solve(environment).solution())
                .toList();

        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            var solving = environments.stream()
                    .map(environment ->
                            threads.submit(() -> SOLVER.solve(environment).solution()))
                    .toList();
            for (int i = 0; i < serial.size(); i++) {
                assertThat(solving.get(i).get()).isEqualTo(serial.get(i));
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
