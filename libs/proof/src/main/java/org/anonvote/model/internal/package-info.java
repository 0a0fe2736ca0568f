/**
 * The arithmetic that the verifier and the solver share. Nothing in or below this package is public API.
 *
 * <p>The notation is that of {@code docs/mathematics/model.md}. A committee has n agents, and each reports one of K values. An
 * agent is a <em>supporter</em>, a <em>neutral</em> or an <em>opponent</em> by the sign of that value. The {@code n_t}
 * agents of type t draw value v with probability {@code p[t][v]}. A <em>profile</em> lists every agent's report, and
 * its <em>tally</em> m only counts the reports of each value. {@code Q_t} is the distribution of the other agents'
 * tally as an agent of type t sees it, and {@code e_v} is one report of v.
 *
 * <p>Start with {@code IntegerEnvironment}, which defines slots, columns and stakes, and the units of all exact
 * numbers.
 */
@NullMarked
package org.anonvote.model.internal;

import org.jspecify.annotations.NullMarked;
