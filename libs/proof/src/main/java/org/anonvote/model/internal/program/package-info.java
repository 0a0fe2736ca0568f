/**
 * The welfare LP as data. This is the only statement of the problem: the solver, the check of a certificate and the
 * export all read it from here.
 *
 * <p>A <em>tally</em> counts the reports of each value, and the LP has a variable {@code f(m)} from 0 to 1 for each
 * tally m: the probability of reform there. The tally's <em>column</em> says what reforming there adds to each
 * <em>interim probability</em> {@code X_t(v)}, the chance of reform as an agent of type t sees it after reporting v. The
 * position of one {@code X_t(v)} in a column is its <em>slot</em>. The objective and the listed rows are linear forms
 * in those slots.
 *
 * <p>A {@link org.anonvote.model.internal.program.WelfareProgram} is the objective and a list of {@link
 * org.anonvote.model.internal.program.ProgramPart}s: incentive compatibility, and one for each restriction.
 */
@NullMarked
package org.anonvote.model.internal.program;

import org.jspecify.annotations.NullMarked;
