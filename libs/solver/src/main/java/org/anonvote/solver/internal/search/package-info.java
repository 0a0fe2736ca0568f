/** The search for environments in which a ratio is high. */
@NullMarked
package org.anonvote.solver.internal.search;

import org.jspecify.annotations.NullMarked;
