package org.anonvote.model.size;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Ratio;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.internal.limits.Levels;
import org.junit.jupiter.api.Test;

class ProblemSizeTest {
    private static Environment committee(int values, int types, int each, long weight) {
        Random random = new Random(6);
        return Environment.of(
                IntStream.range(0, values)
                        .mapToObj(v -> v == 0 ? -7919 : v * v * 104_729 + v)
                        .toList(),
                IntStream.range(0, types)
                        .mapToObj(t -> AgentType.of(
                                each, random.longs(values, weight / 2, weight).toArray()))
                        .toArray(AgentType[]::new));
    }

    @Test
    void twoMillionTalliesAreWithinTheLimits() {
        ProblemSize size = ProblemSize.of(committee(4, 2, 115, 1000)).requireWithinLimits();

        assertThat(size.tallies()).isEqualTo(2_081_156);
        assertThat(size.isSmall()).isFalse();
        assertThat(size.bytes()).isLessThan(1L << 30);
        assertThat(ProblemSize.of(committee(4, 3, 1, 1000)).isSmall()).isTrue();
    }

    @Test
    void theHardestJobsThatAreNotEstimatedAreFarWithinTheLimits() {
        for (int[] shape : new int[][] {{2, 8, 7}, {3, 4, 2}, {4, 4, 1}, {5, 3, 1}, {8, 2, 1}}) {
            Environment corner = committee(shape[0], shape[1], shape[2], 1L << 37);

            assertThat(ProblemSize.of(corner).seconds()).isEqualTo(1e-3);
            assertThat(Levels.of(corner).requireLp().work().seconds()).isLessThan(0.05);
            assertThat(Levels.of(corner).work().bytes()).isLessThan(1e7);
        }
        assertThat(ProblemSize.of(committee(4, 4, 1, 1L << 60)).seconds()).isNotEqualTo(1e-3);
    }

    @Test
    void aRefusalSaysWhatToLower() {
        assertRefused(committee(6, 2, 1_000_000_000, 1000), "digits", "agents");
        assertRefused(committee(2, 1, 100_000, 1000), "digits", "agents");
        assertRefused(Environment.of(List.of(-1, 1), AgentType.of(9_000_000, 0, 1)), "9,000,000 agents");
    }

    @Test
    void theChangeThatARefusalNamesBringsTheBodyWithinTheLimits() {
        Environment manyAgents = committee(2, 2, 100_000, 1000);
        Environment longNumbers = committee(2, 2, 5_000, 1L << 50);

        assertRefused(manyAgents, "Lower the number of agents to 33,000 or fewer");
        ProblemSize.of(committee(2, 2, 16_500, 1000)).requireWithinLimits();
        assertRefused(longNumbers, "Round the probabilities to 6 decimals");
        ProblemSize.of(committee(2, 2, 5_000, 500_000)).requireWithinLimits();
    }

    @Test
    void aCostlyWeightedLevelIsBracketedAndNotRefused() {
        assertThat(ProblemSize.of(committee(3, 70, 1, 1000))
                        .requireWithinLimits()
                        .needsBrackets())
                .isTrue();
        assertThat(ProblemSize.of(committee(3, 12, 1, 1000)).needsBrackets()).isFalse();
    }

    @Test
    void anLpPastItsLimitsStopsOnlyWhatNeedsEveryTally() {
        Map.of(
                        committee(4, 2, 500, 1000),
                        "agents to 529 or fewer",
                        committee(12, 20, 1, 1000),
                        "tallies for 20 agents and 12 values",
                        committee(150, 2, 1, 1000),
                        "298 incentive constraints")
                .forEach((environment, cause) -> {
                    assertThat(ProblemSize.of(environment).requireWithinLimits().bytes())
                            .isLessThan(1_500_000_000L);
                    assertThatThrownBy(() -> Levels.wholeLp(environment))
                            .isInstanceOf(TooLargeException.class)
                            .hasMessageContaining(cause);
                });
    }

    @Test
    void aSearchIsLimitedByAllOfItsEvaluations() {
        assertThat(ProblemSize.of(new SearchRestart(1, 0, 3, 4, 3, Ratio.LOSS_RECOVERED, 2500))
                        .requireWithinLimits()
                        .isSmall())
                .isFalse();
        assertThatThrownBy(
                        ProblemSize.of(new SearchRestart(1, 0, 40, 4, 3, Ratio.LOSS_RECOVERED, 1_000_000))
                                ::requireWithinLimits)
                .hasMessageContaining("Lower evaluations");
    }

    private static void assertRefused(Environment environment, String... words) {
        assertThatThrownBy(ProblemSize.of(environment)::requireWithinLimits)
                .isInstanceOf(TooLargeException.class)
                .hasMessageContainingAll(words);
    }
}
