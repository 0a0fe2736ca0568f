/** The local stack: a real Kafka broker, a real PostgreSQL and the three services, run as child processes. */
@NullMarked
package org.anonvote.stack;

import org.jspecify.annotations.NullMarked;
