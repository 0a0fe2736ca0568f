/** The solver. {@link org.anonvote.solver.Solver} is the way in. */
@NullMarked
package org.anonvote.solver;

import org.jspecify.annotations.NullMarked;
