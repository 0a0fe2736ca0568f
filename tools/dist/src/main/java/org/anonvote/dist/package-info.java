/** Builds the package from the modules' outputs. None of this is shipped. */
@NullMarked
package org.anonvote.dist;

import org.jspecify.annotations.NullMarked;
