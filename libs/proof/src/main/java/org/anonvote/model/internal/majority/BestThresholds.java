package org.anonvote.model.internal.majority;

import java.util.List;

/**
 * What a search for the best majority rule finds.
 *
 * @param path the rule's threshold for each number of neutrals that there can be
 * @param columnBits at {@code [neutrals][supporters]}, no less than the bit length of the first type's largest entry in
 *     that slice's exact column. It means nothing for an agenda.
 */
record BestThresholds(List<Integer> path, int[][] columnBits) {}
