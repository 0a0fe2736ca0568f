package org.anonvote.solver.internal.monotone;

import java.math.BigInteger;
import java.util.function.IntPredicate;
import org.anonvote.model.internal.Vectors;

/**
 * A monotone rule that never tosses a coin: it reforms on a set of tallies that is closed upward. Every monotone rule
 * is a mixture of such rules.
 *
 * @param reforms says whether the rule reforms at the tally with a given index
 * @param change the rule's summed columns less those of the best majority rule, by slot
 */
record Upset(IntPredicate reforms, BigInteger[] change) {
    /** Returns how much more the rule scores than the best majority rule, given the score's factors by slot. */
    BigInteger gain(BigInteger[] form) {
        return Vectors.dot(form, change);
    }
}
