package org.anonvote.solver.internal.monotone;

import java.math.BigInteger;
import java.util.function.IntPredicate;
import org.anonvote.model.internal.Vectors;

/**
 * A monotone rule that never tosses a coin. Every monotone rule is a mixture of these.
 *
 * @param reforms by tally
 * @param change its summed columns, less the best majority rule's
 */
record Upset(IntPredicate reforms, BigInteger[] change) {
    /** What it scores above the best majority rule. */
    BigInteger gain(BigInteger[] form) {
        return Vectors.dot(form, change);
    }
}
