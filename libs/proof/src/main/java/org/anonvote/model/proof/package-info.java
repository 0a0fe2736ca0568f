/** Checks and uses solutions with fractions alone: no LP engine is needed. */
@NullMarked
package org.anonvote.model.proof;

import org.jspecify.annotations.NullMarked;
