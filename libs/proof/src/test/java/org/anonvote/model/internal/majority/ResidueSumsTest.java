package org.anonvote.model.internal.majority;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.anonvote.model.AgentType;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.junit.jupiter.api.Test;

class ResidueSumsTest {
    @Test
    void residuesGiveTheSumsOfTheExactWalkForAnyThresholds() {
        SplittableRandom random = new SplittableRandom(5);
        for (int trial = 0; trial < 60; trial++) {
            AgentType[] types = new AgentType[random.nextInt(1, 5)];
            // The largest prime that the method would use is among the weights of support.
            Arrays.setAll(
                    types,
                    t -> AgentType.of(
                            random.nextInt(2, 9),
                            random.nextInt(3) * random.nextLong(1L << 40),
                            random.nextInt(3),
                            t == 1 ? 33_554_393 : random.nextInt(1, 1000)));
            IntegerEnvironment signs = new IntegerEnvironment(Environment.of(List.of(-1, 0, 1), types)).bySign();
            List<Integer> needed = random.ints(signs.agents() + 1, 0, signs.agents() + 2)
                    .boxed()
                    .toList();
            Rule.Majority rule = new Rule.Majority(needed.get(0), needed);
            TallySpace space = new TallySpace(signs.agents(), 3);
            BitSet reforms = space.select(signs, rule::reforms);

            assertThat(ResidueSums.of(signs, rule))
                    .isEqualTo(new ExactColumns(signs, space, Deadline.never()).signedSum(reforms, reforms));
        }
    }
}
