/** The three welfare levels that need no LP: ordinal, weighted and first best. */
@NullMarked
package org.anonvote.model.internal.welfare;

import org.jspecify.annotations.NullMarked;
