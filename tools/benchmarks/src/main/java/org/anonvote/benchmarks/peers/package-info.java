/** General solvers, each given the whole welfare LP over tallies. */
@NullMarked
package org.anonvote.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
