/** The LP with monotonicity rows. For fixed duals of the other rows the best rule is one minimum cut. */
@NullMarked
package org.anonvote.solver.internal.monotone;

import org.jspecify.annotations.NullMarked;
