package org.anonvote.model;

import java.util.function.Function;

/**
 * A solve that has not begun. What was prepared to size it is kept for it.
 *
 * @param bytes about how much heap it needs, at most
 * @param until runs it, once, until the deadline
 */
public record SizedSolve(long bytes, Function<Deadline, Solved> until) {}
