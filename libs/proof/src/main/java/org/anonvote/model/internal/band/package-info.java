/** Bounds on what any rule can gain over the best majority rule, without listing every tally. A <em>slice</em> is the
 * tallies with given numbers of supporters and neutrals. Most slices are settled whole, and only a band of them is priced. */
@NullMarked
package org.anonvote.model.internal.band;

import org.jspecify.annotations.NullMarked;
