package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.List;
import org.anonvote.model.internal.IntegerEnvironment;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Where each interim probability stands in a tally's column. A column is a stack of <em>blocks</em>. Each block belongs
 * to one set of beliefs about the same agents and values, and holds {@code Q_t(m - e_v)} under those beliefs for every
 * type t and value v. An environment has one block, and a row may take its terms from any number of them.
 */
public final class ColumnLayout {
    private final List<IntegerEnvironment> blocks;
    private final int slotsInABlock;

    /** @param blocks all with the same numbers of types and of values */
    public ColumnLayout(List<IntegerEnvironment> blocks) {
        this.blocks = List.copyOf(blocks);
        slotsInABlock = blocks.get(0).slots();
    }

    public int blocks() {
        return blocks.size();
    }

    /** The beliefs of one block. */
    public IntegerEnvironment block(int block) {
        return blocks.get(block);
    }

    /** The position of {@code X_t(v)} of this block in a column. */
    public int slot(int block, int t, int v) {
        return block * slotsInABlock + blocks.get(block).slot(t, v);
    }

    /** A column's integer in this slot is a probability times this: the denominator of the other agents' profiles. */
    public BigInteger denominator(int slot) {
        return blockOf(slot).othersTotal(typeOf(slot));
    }

    /** The denominator of the probabilities of the slot's own type. */
    public BigInteger ownTotal(int slot) {
        return blockOf(slot).total(typeOf(slot));
    }

    /** {@code denominator(slot) / denominator(other)}, which within one block needs none of those long numbers. */
    public BigFraction denominatorRatio(int slot, int other) {
        if (slot / slotsInABlock != other / slotsInABlock) {
            return BigFraction.of(denominator(slot), denominator(other));
        }
        return typeOf(slot) == typeOf(other) ? BigFraction.ONE : BigFraction.of(ownTotal(other), ownTotal(slot));
    }

    private IntegerEnvironment blockOf(int slot) {
        return blocks.get(slot / slotsInABlock);
    }

    private int typeOf(int slot) {
        return slot % blocks.get(0).types();
    }
}
