/**
 * Evaluates a user's weighted majority rule, under which the reform passes if the supporters' weights reach the quota
 * in each of one or more majorities. Such a rule need not be anonymous, so tallies do not describe it.
 *
 * <p>A <em>coalition</em> is a set of supporters, and it <em>wins</em> if it reaches every quota. Everything here sums
 * the <em>masses</em> of winning coalitions. A coalition's mass is a product with one factor for each agent, which
 * depends on whether that agent is in it ({@code Odds}). With probabilities as the factors, the sums are interim
 * probabilities of reform. With other factors they count coalitions by size, which gives the indices of power. The
 * entry point is {@code Coalitions}, which is exact. Where that would cost too much, {@code CoalitionBounds} gives
 * proved intervals.
 */
@NullMarked
package org.anonvote.model.internal.coalition;

import org.jspecify.annotations.NullMarked;
