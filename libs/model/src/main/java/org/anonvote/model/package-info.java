/**
 * The vocabulary of the problem, as immutable values.
 *
 * <p>An {@link org.anonvote.model.Environment} is a committee: the values that its agents may put on a reform, and for
 * each {@link org.anonvote.model.AgentType} how likely each value is. Agents report their values, and a {@link
 * org.anonvote.model.Tally} counts the reports. An anonymous {@link org.anonvote.model.Rule} gives each tally a
 * probability of reform. A {@link org.anonvote.model.Solution} has the best rule under which nobody gains by lying, its
 * {@link org.anonvote.model.Welfare} beside that of other kinds of rule, and the {@link org.anonvote.model.Certificate}
 * that proves it best. The class {@code org.anonvote.solver.Solver} finds one, and has an example.
 *
 * <p>Numbers are exact fractions. A constructor that is given bad input throws {@link
 * org.anonvote.model.InvalidInputException}, which names the place, the cause and the fix.
 */
@NullMarked
package org.anonvote.model;

import org.jspecify.annotations.NullMarked;
