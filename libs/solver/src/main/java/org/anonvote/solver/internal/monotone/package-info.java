/**
 * Solves the welfare LP under the restriction {@code monotone}. A solve comes here only if the exact optimum without
 * that restriction breaks it. Its rows, {@code f(from) <= f(to)} for pairs of tallies, are too many to list. But once
 * the other rows are priced into the tallies' scores, the best monotone rule is one minimum cut.
 *
 * <p>{@code MonotoneSolve} runs the method. These are its terms, beside those of the package {@code lp}.
 *
 * <ul>
 *   <li>An <em>arc</em> leads from a tally to one at which reform must be at least as likely. An {@code Order} holds
 *       the arcs.
 *   <li>A <em>closed set</em> is a set that no arc leaves. The rule that reforms on exactly such a set is an {@code
 *       Upset}, and the one with the highest score is called a <em>cut</em>, as {@code MaxFlow} finds it by a minimum
 *       cut.
 *   <li>A <em>cluster</em> is a set of tallies that share one variable. {@code Clusters} holds them, and SCIP solves
 *       the {@code ClusterLp} over them.
 *   <li>A <em>mixture</em> draws one of several upsets at random. {@code Mixture} finds the best one exactly.
 *   <li>The <em>flows</em> are the duals of the arcs' rows. {@code Flows} finds them for the certificate.
 * </ul>
 */
@NullMarked
package org.anonvote.solver.internal.monotone;

import org.jspecify.annotations.NullMarked;
