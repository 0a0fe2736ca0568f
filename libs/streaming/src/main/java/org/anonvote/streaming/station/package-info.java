/** What every service runs on Kafka, put together, with its health. */
@NullMarked
package org.anonvote.streaming.station;

import org.jspecify.annotations.NullMarked;
