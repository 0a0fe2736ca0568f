package org.anonvote.model.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
import org.anonvote.model.Rule;
import org.anonvote.model.Tally;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class EvaluatorTest {
    private static final Environment PAIR = Environment.of(List.of(-3, -1, 2), AgentType.of(2, 1, 1, 2));

    @Test
    void aThresholdAndItsTableFareAlike() {
        Rule table = new Rule.Table(Map.of(Tally.of(0, 0, 2), BigFraction.ONE));

        Evaluation evaluation = Evaluator.evaluate(PAIR, new Rule.Majority(2));

        assertThat(evaluation).isEqualTo(Evaluator.evaluate(PAIR, table));
        assertThat(evaluation.welfare()).isEqualTo(BigFraction.ONE);
        assertThat(evaluation.incentiveCompatible()).isTrue();
        assertThat(evaluation.overridesUnanimity()).isFalse();
    }

    @Test
    void theFirstBestInvitesAMildOpponentToExaggerate() {
        Rule firstBest = new Rule.Table(Map.of(Tally.of(0, 0, 2), BigFraction.ONE, Tally.of(0, 1, 1), BigFraction.ONE));

        assertThat(Evaluator.evaluate(PAIR, firstBest).lies())
                .containsExactly(new Evaluation.Lie(0, BigFraction.of(-1), BigFraction.of(-3), BigFraction.of(1, 2)));
    }

    @Test
    void aRuleThatMayIgnoreUnanimousSupportIsFlagged() {
        assertThat(Evaluator.evaluate(PAIR, new Rule.Table(Map.of(Tally.of(0, 0, 2), BigFraction.of(9, 10))))
                        .overridesUnanimity())
                .isTrue();
    }

    @Test
    void aRuleForAnotherCommitteeIsRefused() {
        assertThatThrownBy(() -> Evaluator.evaluate(PAIR, new Rule.Majority(3))).hasMessageContaining("from 1 to 2");
        assertThatThrownBy(() -> Evaluator.evaluate(PAIR, new Rule.Table(Map.of(Tally.of(1, 1, 1), BigFraction.ONE))))
                .hasMessageContaining("sum to 2");
    }
}
