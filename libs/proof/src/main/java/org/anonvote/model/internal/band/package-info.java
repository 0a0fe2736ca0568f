/**
 * Bounds what any rule can gain over the best majority rule, in committees with too many tallies to list.
 *
 * <p>A certificate gives every tally a score. A score is <em>wrong</em> if it goes against the best majority rule: if
 * it is positive where that rule keeps the status quo, or negative where it reforms. The certificate's bound on welfare
 * is the majority rule's total score plus the sizes of the wrong scores, so it is enough to bound those.
 *
 * <p>A <em>slice</em> is all the tallies with given numbers of supporters and neutrals. Far from the majority rule's
 * threshold, a cheap test shows that no score in a slice is wrong. A slice that fails the test is a <em>doubt</em>
 * ({@code Doubts}). Unlikely doubts are <em>dropped</em>, which means that a rough bound stands in for their scores.
 * The others are <em>priced</em>: each tally's score is computed in doubles, with a proved bound on the error.
 *
 * <p>Pricing needs the tallies' columns. A <em>box</em> has, for each number of neutrals, the slices with at most so
 * many opponents and supporters ({@code Box}), and a <em>band</em> holds the probabilities that make up the columns of a box
 * ({@code Band}). A <em>suspect</em> is a priced tally whose score is wrong or nearly so, which the solver uses to find
 * better multipliers. The entry point is {@code BandPricing}.
 */
@NullMarked
package org.anonvote.model.internal.band;

import org.jspecify.annotations.NullMarked;
