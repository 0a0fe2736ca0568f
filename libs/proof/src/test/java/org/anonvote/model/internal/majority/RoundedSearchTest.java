package org.anonvote.model.internal.majority;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.internal.IntegerEnvironment;
import org.junit.jupiter.api.Test;

class RoundedSearchTest {
    /** Few different weights make ties and impossible slices common, and lopsided stakes make the path's limits bind. */
    private static IntegerEnvironment committee(Random random) {
        long[] weights = {0, 1, 1, 3, 1_000, 1L << 60};
        AgentType[] types = new AgentType[1 + random.nextInt(3)];
        for (int t = 0; t < types.length; t++) {
            long[] own = random.ints(5, 0, weights.length - random.nextInt(3))
                    .mapToLong(i -> weights[i])
                    .toArray();
            own[random.nextInt(own.length)]++;
            types[t] = AgentType.of(2 + random.nextInt(9), own);
        }
        List<Integer> values = random.nextBoolean() ? List.of(-2, -1, 0, 1, 2) : List.of(-900, -1, 0, 1, 700);
        return new IntegerEnvironment(Environment.of(values, types));
    }

    @Test
    void doublesFindTheExactSearchsRuleAndBoundItsColumns() {
        Random random = new Random(5);
        int decided = 0;
        for (int trial = 0; trial < 400; trial++) {
            IntegerEnvironment environment = committee(random);
            SliceColumns slices = new SliceColumns(environment, environment.bySign());
            BestThresholds exact = new ExactSearch(slices).best();

            Optional<BestThresholds> rounded = RoundedSearch.find(environment, slices);

            if (rounded.isPresent()) {
                decided++;
                assertThat(rounded.get().path()).as("trial %d", trial).isEqualTo(exact.path());
                for (int z = 0; z <= environment.agents(); z++) {
                    for (int s = 0; s + z <= environment.agents(); s++) {
                        assertThat(rounded.get().columnBits()[z][s] - exact.columnBits()[z][s])
                                .isBetween(0, 1);
                    }
                }
            }
        }
        assertThat(decided).isGreaterThan(380);
    }

    @Test
    void aVoteThatIsExactlyTiedInWelfareGoesToTheLowerThreshold() {
        IntegerEnvironment even = new IntegerEnvironment(Environment.of(List.of(-1, 0, 1), AgentType.of(40, 3, 1, 3)));

        List<Integer> path = RoundedSearch.find(even, new SliceColumns(even, even.bySign()))
                .orElseThrow()
                .path();

        assertThat(path).startsWith(20, 20, 19, 19, 18);
    }

    @Test
    void plainRulesHaveTheSameWelfareWhetherOrNotNeutralsAreCountedApart() {
        Random random = new Random(6);
        for (int trial = 0; trial < 30; trial++) {
            IntegerEnvironment environment = committee(random);

            assertThat(new ExactSearch(new SliceColumns(environment, environment.bySupport())).plainWelfare())
                    .isEqualTo(new ExactSearch(new SliceColumns(environment, environment.bySign())).plainWelfare());
        }
    }
}
