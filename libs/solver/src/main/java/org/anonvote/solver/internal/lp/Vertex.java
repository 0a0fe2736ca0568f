package org.anonvote.solver.internal.lp;

import java.util.BitSet;

/**
 * The basis at which SCIP ended, for the exact finish to start from. The finish reaches the optimum from any vertex,
 * and a good one only saves it steps.
 *
 * @param basicTallies candidates for the basis, the best first
 * @param tightRows for each row, whether one of those tallies may take the place of its slack
 * @param departures the tallies at which reversing the best majority rule seems to gain
 * @param nearTies the tallies whose scores are closest to 0, and whose exact columns are likeliest to be needed
 */
public record Vertex(int[] basicTallies, boolean[] tightRows, BitSet departures, BitSet nearTies) {}
