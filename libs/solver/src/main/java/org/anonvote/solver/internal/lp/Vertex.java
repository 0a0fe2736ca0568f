package org.anonvote.solver.internal.lp;

import java.util.BitSet;

/**
 * Where SCIP ended, for the exact finish to start from. Any vertex will do; a good one saves steps.
 *
 * @param basicTallies candidates for the basis, the best first
 * @param tightRows the rows whose slack they may replace
 * @param departures where the rule seems to reverse the best majority rule
 * @param nearTies the tallies whose scores are closest to 0
 */
public record Vertex(int[] basicTallies, boolean[] tightRows, BitSet departures, BitSet nearTies) {}
