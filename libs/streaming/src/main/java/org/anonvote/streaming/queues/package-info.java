/** Looks at the topics from outside their consumer groups: how far each group has come, and what the records say. */
@NullMarked
package org.anonvote.streaming.queues;

import org.jspecify.annotations.NullMarked;
