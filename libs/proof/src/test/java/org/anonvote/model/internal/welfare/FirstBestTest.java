package org.anonvote.model.internal.welfare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.anonvote.model.AgentType;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.internal.IntegerEnvironment;
import org.junit.jupiter.api.Test;

class FirstBestTest {
    @Test
    void soDoesSummingOnALattice() {
        for (List<Integer> values : List.of(List.of(-5, -1, 1, 5), List.of(-7, 0, 2, 3), List.of(-30, -6, 9, 12))) {
            FirstBest firstBest = new FirstBest(new IntegerEnvironment(Environment.of(
                    values, AgentType.of(21, 3, 1, 4, 1), AgentType.of(3, 0, 0, 1, 0), AgentType.of(30, 0, 5, 0, 6))));

            assertThat(firstBest.overSums(Deadline.never()))
                    .isPositive()
                    .isEqualTo(firstBest.overTallies(Deadline.never()));
        }
    }

    @Test
    void walkingTheTalliesAndListingTheSumsAgree() {
        IntegerEnvironment environment = new IntegerEnvironment(Environment.of(
                List.of(-1_000_003, -7919, 104_729, 999_983),
                AgentType.of(14, 3, 1, 4, 1),
                AgentType.of(9, 5, 0, 2, 6)));
        FirstBest firstBest = new FirstBest(environment);

        assertThat(firstBest.overTallies(Deadline.never()))
                .isPositive()
                .isEqualTo(firstBest.overSums(Deadline.never()));
    }
}
