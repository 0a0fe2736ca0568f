/** The columns of the welfare LP, one for each tally: exact, and rounded with a proved error. */
@NullMarked
package org.anonvote.model.internal.tally;

import org.jspecify.annotations.NullMarked;
