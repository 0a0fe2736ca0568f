/** Takes results from Kafka and stores each exactly once. Offsets are committed only after the database has committed. */
@NullMarked
package org.anonvote.aggregator.intake;

import org.jspecify.annotations.NullMarked;
