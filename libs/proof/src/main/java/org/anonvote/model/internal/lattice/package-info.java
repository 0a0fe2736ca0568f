/**
 * Proved intervals around the mean positive part of a sum of independent terms, which is what the weighted level and the
 * first best are.
 *
 * <p>A <em>lattice</em> is the whole multiples of one <em>step</em>. Each term is <em>spread</em> onto the two nearest
 * lattice points in a way that keeps its mean, and the spread terms are convolved in doubles with a proved bound on the
 * rounding. The entry point is {@code PositivePart}.
 */
@NullMarked
package org.anonvote.model.internal.lattice;

import org.jspecify.annotations.NullMarked;
