/** What a job will cost in time and memory, foreseen before any of it is done, and the limits past which it is refused. */
@NullMarked
package org.anonvote.model.internal.limits;

import org.jspecify.annotations.NullMarked;
