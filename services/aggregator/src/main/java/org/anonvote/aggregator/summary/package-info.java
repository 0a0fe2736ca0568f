/**
 * Summaries. A small batch is summed from its rows; a large one from rollups, which are kept up as results arrive so
 * that a summary costs the same at any size.
 */
@NullMarked
package org.anonvote.aggregator.summary;

import org.jspecify.annotations.NullMarked;
