package org.anonvote.model.internal.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Opinions;
import org.anonvote.model.Question;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ConstraintTest {
    /** Two sets of beliefs about the same three agents, with unrelated denominators. */
    private static final ColumnLayout LAYOUT = new ColumnLayout(new IntegerEnvironment(Environment.ofAgenda(
            List.of(-2, 1),
            List.of(AgentType.seats(2), AgentType.seats(1)),
            Question.of(1, Opinions.of(1, 2), Opinions.of(3, 4)),
            Question.of(1, Opinions.of(4, 1), Opinions.of(6, 5)))));

    /** The summed columns of "reform only if all are for", where a supporter's chance is that the others are too. */
    private static BigInteger[] unanimity() {
        BigInteger[] sums = Vectors.zeros(8);
        sums[LAYOUT.slot(0, 0, 1)] = BigInteger.valueOf(2 * 4); // of 3 * 7
        sums[LAYOUT.slot(0, 1, 1)] = BigInteger.valueOf(2 * 2); // of 3 * 3
        sums[LAYOUT.slot(1, 0, 1)] = BigInteger.valueOf(5); // of 5 * 11
        sums[LAYOUT.slot(1, 1, 1)] = BigInteger.ONE; // of 5 * 5
        return sums;
    }

    private static Constraint acrossBlocks(BigFraction side) {
        List<Constraint.InterimTerm> terms = List.of(
                new Constraint.InterimTerm(LAYOUT.slot(0, 0, 1), BigFraction.of(3, 2)),
                new Constraint.InterimTerm(LAYOUT.slot(0, 1, 1), BigFraction.of(-1)),
                new Constraint.InterimTerm(LAYOUT.slot(1, 1, 1), BigFraction.of(5)));
        return Constraint.atMost("across", LAYOUT, terms, side, "too much");
    }

    @Test
    void aRowOverSeveralTypesAndBlocksIsTheModelsRowTimesItsScale() {
        BigFraction sum = BigFraction.of(4, 7).subtract(BigFraction.of(4, 9)).add(BigFraction.of(1, 5));
        Constraint row = acrossBlocks(sum);

        assertThat(BigFraction.of(row.at(unanimity()), row.scale(LAYOUT))).isEqualTo(sum);
        assertThat(row.breachBy(unanimity(), BigInteger.ONE)).isEmpty();
        assertThat(acrossBlocks(sum.subtract(BigFraction.of(10).pow(-30))).breachBy(unanimity(), BigInteger.ONE))
                .contains("too much");
    }
}
