/**
 * The welfare LP as the solver works on it, and the searches in floating point for its optimal duals. Nothing that is
 * found here is trusted: it is a guess that exact arithmetic, or a pricing with a proved error bound, then confirms.
 *
 * <p>A solve first tries to prove the best majority rule optimal, with {@code NewtonSearch} if there are few tallies
 * and with {@code Narrowing} if there are many. If that fails, {@code Refinement} has SCIP solve the whole LP, and
 * hands a {@code Vertex} to the package {@code exact}.
 *
 * <p>The solver's packages share these terms.
 *
 * <ul>
 *   <li>A <em>tally</em> m counts the reports of each value. The LP has one variable f(m) from 0 to 1 for each tally,
 *       which is the probability of reform there.
 *   <li>A <em>slot</em> is a pair of a type t and a value v, flattened to one index.
 *   <li>A tally's <em>column</em> is a vector by slot. It holds {@code Q_t(m - e_v)}, the probability that an agent of
 *       type t who reports v brings about the tally m. The objective and every row are vectors of factors by slot, so
 *       an entry of the LP's matrix is the dot product of such a vector with a column.
 *   <li>A tally's <em>score</em> is its reduced cost: the objective less the duals times the rows, applied to its
 *       column. An optimal rule reforms where the score is positive, and not where it is negative.
 *   <li>The <em>centre</em> is the duals under which the score counts each value as its type's mean value of that sign.
 *       It is close to the optimum, so the solver counts all duals from it: its objective is the score at the centre,
 *       and duals of 0 mean the centre.
 *   <li>A <em>departure</em> is a tally at which a rule reverses the decision of the best majority rule. Its
 *       <em>gain</em> is the score where that rule keeps the status quo, and minus the score where it reforms.
 *   <li>A rounded column is stored as entries of size up to about 1, times 2 to an <em>exponent</em> of its own. That
 *       power of two is the tally's <em>mass</em>, and a tally is heavy if it is likely. The <em>scale</em> of a small
 *       LP is the exponent of the mass that counts as 1 in it.
 *   <li>A <em>slice</em> is all tallies with given numbers of supporters and of neutrals, and the <em>band</em> is a
 *       table of the columns of the slices near the majority rule's threshold.
 *   <li>A <em>suspect</em> is a tally at which a departure gains under the current duals, or loses too little for
 *       floating point to be sure of the sign.
 * </ul>
 */
@NullMarked
package org.anonvote.solver.internal.lp;

import org.jspecify.annotations.NullMarked;
