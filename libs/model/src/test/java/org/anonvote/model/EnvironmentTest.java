package org.anonvote.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class EnvironmentTest {
    private static final AgentType EVEN = AgentType.of(2, 1, 1);

    @Test
    void valuesAreSortedWithTheirProbabilities() {
        assertThat(Environment.of(List.of(5, -1, -7), AgentType.of(2, 1, 2, 3)))
                .isEqualTo(Environment.of(List.of(-7, -1, 5), AgentType.of(2, 3, 2, 1)));
    }

    @Test
    void refusalsNameThePlaceAsItWasGiven() {
        assertRefused(() -> Environment.of(List.of(1, 0), EVEN), "values: the values do not have both signs");
        assertRefused(() -> EVEN.withRespondents(0), "respondents: there are 0");
        assertRefused(
                () -> Environment.of(List.of(1, -1, 1), AgentType.of(2, 1, 1, 1)), "values[2]: 1 repeats values[0]");
        assertRefused(() -> Environment.of(List.of(1, 2), EVEN), "values: the values do not have both signs");

        assertRefused(
                () -> Environment.of(List.of(-1, 1, 2), EVEN), "types[0]: the type has 2 probabilities for 3 values");
        assertRefused(() -> Environment.of(List.of(-1, 1), AgentType.of(1, 1, 1)), "types: the committee has 1 agent");
        assertRefused(() -> AgentType.of(1, 1, -1, 1), "weights[1]: -1 is negative");
        assertRefused(
                () -> new AgentType(
                        null, 1, List.of(BigFraction.of(49, 100), BigFraction.of(49, 100)), BigFraction.ONE),
                "probabilities: probabilities sum to 0.98, not 1");
    }

    @Test
    void aFractionIsWrittenWithItsSignInFront() {
        assertThat(Stream.of(BigFraction.of(2, -4), BigFraction.of(-3, -1), BigFraction.of(0, -5))
                        .map(Fractions::text))
                .containsExactly("-1/2", "3", "0");
    }

    private static void assertRefused(Runnable construction, String start) {
        assertThatThrownBy(construction::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(start);
    }
}
