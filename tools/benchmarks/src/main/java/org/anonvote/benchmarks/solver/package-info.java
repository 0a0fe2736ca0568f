/** The solver beside its peers, and its memory over many solves. */
@NullMarked
package org.anonvote.benchmarks.solver;

import org.jspecify.annotations.NullMarked;
