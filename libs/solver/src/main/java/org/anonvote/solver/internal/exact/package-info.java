/**
 * The exact finish, which follows SCIP in a solve. It inverts SCIP's basis in integers, and repairs it with steps of
 * the dual simplex method where rounding has left it short of the optimum.
 *
 * <p>{@code ExactFinish} runs the steps over the {@code Variables} and a {@code Basis}. In each step {@code Pricing}
 * finds the duals and the bound at which each nonbasic variable sits, and {@code RatioTest} chooses the variable that
 * enters. The result is a {@code CandidateProof}, which the check still has to accept.
 *
 * <p>There are no fractions here: values, duals and reduced costs are integers over the basis's determinant. A tally's
 * score is its reduced cost, and a departure is a tally at which a rule reverses the best majority rule. The package
 * {@code lp} defines these and the other terms in full.
 */
@NullMarked
package org.anonvote.solver.internal.exact;

import org.jspecify.annotations.NullMarked;
