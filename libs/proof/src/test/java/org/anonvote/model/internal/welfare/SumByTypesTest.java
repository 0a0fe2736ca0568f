package org.anonvote.model.internal.welfare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.anonvote.model.AgentType;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.internal.IntegerEnvironment;
import org.junit.jupiter.api.Test;

class SumByTypesTest {
    @Test
    void addingWholeTypesGivesTheSharesThatAddingAgentsDoes() {
        Random random = new Random(7);
        for (int trial = 0; trial < 200; trial++) {
            int mostWeight = random.nextBoolean() ? 3 : 1000;
            AgentType[] types = new AgentType[1 + random.nextInt(5)];
            Arrays.setAll(types, t -> {
                long[] weights = random.longs(5, 0, mostWeight).toArray();
                weights[random.nextInt(weights.length)]++;
                return AgentType.of((t == 0 ? 2 : 1) + random.nextInt(4), weights);
            });
            IntegerEnvironment environment = new IntegerEnvironment(Environment.of(List.of(-3, -1, 0, 1, 3), types));
            IntFunction<IndependentSum.Term> term = t -> IndependentSum.Term.of(
                    3, s -> environment.means().of(t, s - 1), s -> environment.sideWeight(t, s - 1));

            assertThat(new SumByTypes(environment, term).shares(Deadline.never()))
                    .isEqualTo(new IndependentSum(environment, term, agents -> Double.POSITIVE_INFINITY)
                            .shares(Deadline.never()));
        }
    }
}
