package org.anonvote.model.internal.welfare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.internal.IntegerEnvironment;
import org.junit.jupiter.api.Test;

class FirstBestTest {
    @Test
    void walkingTheTalliesAndListingTheSumsAgree() {
        IntegerEnvironment environment = new IntegerEnvironment(Environment.of(
                List.of(-1_000_003, -7919, 104_729, 999_983),
                AgentType.of(14, 3, 1, 4, 1),
                AgentType.of(9, 5, 0, 2, 6)));
        FirstBest firstBest = new FirstBest(environment);

        assertThat(firstBest.overTallies()).isPositive().isEqualTo(firstBest.overSums());
    }
}
