/** How each part of the stack is prepared, started and probed. */
@NullMarked
package org.anonvote.stack.program;

import org.jspecify.annotations.NullMarked;
