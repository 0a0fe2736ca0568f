package org.anonvote.ingest;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import org.anonvote.streaming.KafkaSettings;

/** Ingest's settings: {@code maxUploads} is {@code ANONVOTE_MAX_UPLOADS}. Those of Kafka are in {@link KafkaSettings}. */
@ConfigMapping(prefix = "anonvote")
interface IngestSettings {
    /** How many large bodies may be in hand at once. */
    @WithDefault("4")
    int maxUploads();

    /** How many jobs may be waiting to be solved or stored. */
    @WithDefault("5000000")
    long maxBacklog();

    /** How long records stay in Kafka. One that has not been consumed stays however old it is. */
    @WithDefault("7d")
    Duration retention();
}
