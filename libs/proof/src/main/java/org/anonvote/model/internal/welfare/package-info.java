/**
 * The three levels of welfare that need no LP, each computed exactly.
 *
 * <p>The <em>ordinal</em> level is the welfare of the best qualified majority rule ({@code MajorityRules}). The
 * <em>weighted</em> level is that of the best incentive-compatible rule, which need not be anonymous
 * ({@code WeightedMajority}). The <em>first best</em> is that of the best rule of all, as if nobody could lie
 * ({@code FirstBest}). Each is at least the one before it, and the LP's optimum lies between the first two.
 *
 * <p>The last two are both the expected positive part of a sum with one independent term for each agent, which
 * {@code IndependentSum} computes.
 */
@NullMarked
package org.anonvote.model.internal.welfare;

import org.jspecify.annotations.NullMarked;
