package org.anonvote.model.internal.program;

/**
 * A fact about a program on which a shortcut rests. Each shortcut names those that it needs, and runs only where {@link
 * WelfareProgram#holds} says so. Where they do not hold, the exact simplex method and the full check still apply.
 */
public enum Assumption {
    /**
     * The best majority rule meets every row. Its welfare is then a lower bound, and it is a rule to start from, to
     * prove optimal, or to fall back on.
     */
    MAJORITY_IS_FEASIBLE,

    /**
     * The agents' values are independent, which is so when there is one block of columns. The paper's theorems need
     * this, and so does pricing only the tallies near the threshold.
     */
    VALUES_ARE_INDEPENDENT
}
