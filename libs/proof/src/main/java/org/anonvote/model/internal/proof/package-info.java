/**
 * The check that stands between what a solver found and the word "optimal". It is weak duality, in exact arithmetic: a
 * certificate gives each tally a {@link org.anonvote.model.internal.proof.Score}, which bounds the welfare of every
 * feasible rule, and {@link org.anonvote.model.internal.proof.Proof} confirms that one feasible rule reaches that bound.
 */
@NullMarked
package org.anonvote.model.internal.proof;

import org.jspecify.annotations.NullMarked;
