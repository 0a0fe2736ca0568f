package org.anonvote.model.internal.program;

import java.math.BigInteger;
import org.anonvote.model.internal.IntegerEnvironment;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Where each interim probability stands in a tally's column. A column has a <em>block</em> for each question, which holds
 * {@code Q_t(m - e_v)} under that question's opinions for every type t and value v. A plain environment has one block,
 * and a row may take its terms from any number of them.
 */
public record ColumnLayout(IntegerEnvironment environment) {
    public int blocks() {
        return environment.questions();
    }

    /** The position in a column of {@code X_t(v)} of this block, for one of the body's types. */
    public int slot(int block, int t, int v) {
        return environment.slot(environment.typeOn(block, t), v);
    }

    /** A column's integer in this slot is a probability times this: the denominator of the other agents' profiles. */
    public BigInteger denominator(int slot) {
        return environment.othersTotal(typeOf(slot));
    }

    /** The environment's outcomes, divided by the slot's {@link #denominator}. */
    public BigInteger ownTotal(int slot) {
        return environment.total(typeOf(slot));
    }

    /** {@code denominator(slot) / denominator(other)}, worked out from the shortest numbers that give it. */
    public BigFraction denominatorRatio(int slot, int other) {
        if (typeOf(slot) == typeOf(other)) {
            return BigFraction.ONE;
        }
        return blocks() > 1
                ? BigFraction.of(denominator(slot), denominator(other))
                : BigFraction.of(ownTotal(other), ownTotal(slot));
    }

    private int typeOf(int slot) {
        return slot % environment.types();
    }
}
