package org.anonvote.streaming;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/** The pipeline's topics, each with the consumer group that works through it. */
public enum Topic {
    SUBMISSIONS("anonvote.submissions", "anonvote-ingest"),
    /** Every service follows this one. Its group only moves unreadable records to the dead letters. */
    BATCHES("anonvote.batches", "anonvote-ingest-batches"),
    SMALL_JOBS("anonvote.jobs.small", "anonvote-workers-small"),
    LARGE_JOBS("anonvote.jobs.large", "anonvote-workers-large"),
    RESULTS("anonvote.results", "anonvote-aggregator"),
    DEAD_LETTERS("anonvote.dead-letters", null);

    /** The largest record that the topics take. */
    public static final int MAX_RECORD_BYTES = 16 << 20;

    /** A dead letter is a whole record and its reason. */
    static final int MAX_DEAD_LETTER_BYTES = MAX_RECORD_BYTES + (1 << 20);

    private static final Duration DEAD_LETTER_RETENTION = Duration.ofDays(30);
    private static final int SEGMENT_BYTES = 128 << 20;

    private final String kafkaName;
    private final @Nullable String group;

    Topic(String kafkaName, @Nullable String group) {
        this.kafkaName = kafkaName;
        this.group = group;
    }

    public String kafkaName() {
        return kafkaName;
    }

    public String group() {
        return Objects.requireNonNull(group, "Only people read the dead letters");
    }

    /** Kafka's own retention is off wherever it could drop unread work; ingest trims what has been consumed. */
    NewTopic definition(KafkaSettings settings) {
        boolean deadLetters = this == DEAD_LETTERS;
        int partitions = deadLetters || this == BATCHES ? 1 : settings.partitions();
        return new NewTopic(kafkaName, partitions, (short) settings.replication())
                .configs(Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE,
                        TopicConfig.RETENTION_MS_CONFIG,
                                String.valueOf(deadLetters ? DEAD_LETTER_RETENTION.toMillis() : -1),
                        TopicConfig.RETENTION_BYTES_CONFIG, "-1",
                        TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(SEGMENT_BYTES),
                        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                                String.valueOf(deadLetters ? MAX_DEAD_LETTER_BYTES : MAX_RECORD_BYTES),
                        TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, String.valueOf(settings.replication() >= 3 ? 2 : 1),
                        // Times on different topics are compared, so they come from the brokers, not from clients.
                        TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime"));
    }
}
