package org.anonvote.formats.json;

import org.anonvote.formats.text.Numerals;

/**
 * How much one JSON value may hold when it is read into memory.
 *
 * @param nodes how many objects, lists, strings and numbers
 * @param characters in all of its strings and numbers
 * @param numberLength in one number
 */
public record Allowance(int nodes, int characters, int numberLength) {
    /** One environment or one generator from a user. */
    public static final Allowance INPUT = new Allowance(100_000, 1_000_000, Numerals.MAX_LENGTH);

    /** A user's rule, which may list many tallies. */
    public static final Allowance RULE = new Allowance(1_000_000, 16_000_000, Numerals.MAX_LENGTH);

    /** What this project wrote: exact results have far longer numbers than their input. */
    public static final Allowance OWN = new Allowance(Integer.MAX_VALUE, Integer.MAX_VALUE, 1_000_000);
}
