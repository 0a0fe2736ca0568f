/**
 * The columns of the welfare LP. A <em>tally</em> m counts the reports of each value, and the LP has one variable for
 * each tally: the probability of reform there. The tally's <em>column</em> has a <em>slot</em> for each type t and
 * value v, which holds {@code Q_t(m - e_v)}, the probability that the tally is m if an agent of type t reports v. The
 * objective and the incentive rows are linear in these entries.
 *
 * <p>{@code TallySpace} numbers the tallies. Their columns come in two forms. {@code RoundedColumns} has them all in
 * doubles, usually from a {@code Convolution}. {@code ExactColumns} has them in integers and on demand, from an
 * {@code ExactWalk}. A {@code LinearForm}, such as a certificate's score, is evaluated on the doubles with a proved
 * bound on the error, so the integers are needed only where that bound leaves a sign open.
 */
@NullMarked
package org.anonvote.model.internal.tally;

import org.jspecify.annotations.NullMarked;
