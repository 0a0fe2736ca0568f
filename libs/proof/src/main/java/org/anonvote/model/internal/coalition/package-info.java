/** Weighted majorities: which coalitions reach the quotas, how likely that is, and who has the power. */
@NullMarked
package org.anonvote.model.internal.coalition;

import org.jspecify.annotations.NullMarked;
