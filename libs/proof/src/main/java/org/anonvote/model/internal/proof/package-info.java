/** The check that stands between a solver's claim and the word "optimal". */
@NullMarked
package org.anonvote.model.internal.proof;

import org.jspecify.annotations.NullMarked;
