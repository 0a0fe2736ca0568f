/**
 * The search for environments in which a ratio of two levels of welfare is high. It stands outside a solve, and runs a
 * whole solve for each environment that it tries. {@code LocalSearch} runs one restart, over the coordinates of a
 * {@code SearchPoint}.
 */
@NullMarked
package org.anonvote.solver.internal.search;

import org.jspecify.annotations.NullMarked;
