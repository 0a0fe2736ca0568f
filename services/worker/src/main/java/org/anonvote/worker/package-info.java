/** Solves jobs from Kafka and writes their results back. A worker holds no state, and any number may run. */
@NullMarked
package org.anonvote.worker;

import org.jspecify.annotations.NullMarked;
