/** The anonymized welfare LP, and its solution in floating point by SCIP. */
@NullMarked
package org.anonvote.solver.internal.lp;

import org.jspecify.annotations.NullMarked;
