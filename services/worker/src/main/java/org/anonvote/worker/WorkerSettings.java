package org.anonvote.worker;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.OptionalInt;
import org.anonvote.streaming.KafkaSettings;

/**
 * A worker's settings: {@code timeLimit} is {@code ANONVOTE_TIME_LIMIT}. Those of Kafka are in {@link KafkaSettings},
 * and the solver reads {@code ANONVOTE_JSCIPOPT_HOME} itself.
 */
@ConfigMapping(prefix = "anonvote")
interface WorkerSettings {
    /** The longest that a job may take before it ends as {@code bounded}. A submission may ask for less. */
    @WithDefault("10m")
    Duration timeLimit();

    /** How many jobs of each size class run at once; by default, one for each core. */
    OptionalInt threads();

    /** How many workers may die with a job in hand before it is failed; at least 4. */
    @WithDefault("5")
    int maxTries();

    /** How long the jobs in hand may go on after SIGTERM, before they are handed back. */
    @WithDefault("5s")
    Duration drainTime();
}
