/**
 * The two levels of welfare that are there for comparison.
 *
 * <p>The <em>weighted</em> level is that of the best incentive-compatible rule, which need not be anonymous ({@code
 * WeightedMajority}). The <em>first best</em> is that of the best rule of all, as if nobody could lie ({@code FirstBest}).
 * The LP's optimum lies between the best majority rule's welfare and the first of them.
 *
 * <p>Both are the expected positive part of a sum with one independent term for each agent. {@code IndependentSum} and
 * {@code SumByTypes} compute that exactly, and the package {@code lattice} brackets it.
 */
@NullMarked
package org.anonvote.model.internal.welfare;

import org.jspecify.annotations.NullMarked;
