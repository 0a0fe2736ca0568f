/**
 * The best qualified majority rule, and the exact figures of any such rule.
 *
 * <p>These rules see only the signs of the reports. So the work is done on <em>slices</em>, one for each number of
 * supporters and of neutrals, which are far fewer than the LP's tallies. The entry point is {@code MajorityRules}.
 */
@NullMarked
package org.anonvote.model.internal.majority;

import org.jspecify.annotations.NullMarked;
