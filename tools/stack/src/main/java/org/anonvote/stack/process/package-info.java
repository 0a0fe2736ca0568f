/** Keeps child processes running, and makes sure that none outlives its supervisor. Knows nothing of what they are. */
@NullMarked
package org.anonvote.stack.process;

import org.jspecify.annotations.NullMarked;
