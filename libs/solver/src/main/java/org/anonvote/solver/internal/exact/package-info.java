/** The exact finish: SCIP's basis solved in integers, and repaired by dual simplex steps where it is off. */
@NullMarked
package org.anonvote.solver.internal.exact;

import org.jspecify.annotations.NullMarked;
