/** The two ways to SCIP. Nothing under {@code internal} is public API. */
@NullMarked
package org.anonvote.solver.internal.engine;

import org.jspecify.annotations.NullMarked;
