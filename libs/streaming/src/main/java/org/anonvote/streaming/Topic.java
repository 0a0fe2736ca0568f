package org.anonvote.streaming;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.anonvote.experiments.Submission;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/**
 * The pipeline's topics, each with the consumer group that works through it, its limits on size, and the settings that
 * it is created with. Ingest turns submissions into jobs, workers turn jobs into results, and the aggregator stores the
 * results.
 */
public enum Topic {
    SUBMISSIONS("anonvote.submissions", "anonvote-ingest"),
    /**
     * The batch log. Every service reads all of it, outside any group. The group named here only copies its unreadable
     * records to the dead letters.
     */
    BATCHES("anonvote.batches", "anonvote-ingest-batches"),
    SMALL_JOBS("anonvote.jobs.small", "anonvote-workers-small"),
    LARGE_JOBS("anonvote.jobs.large", "anonvote-workers-large"),
    RESULTS("anonvote.results", "anonvote-aggregator"),
    /** The express topics let a few jobs pass a long queue. The pipeline works without them. */
    SMALL_EXPRESS("anonvote.jobs.small.express", "anonvote-workers-small-express"),
    LARGE_EXPRESS("anonvote.jobs.large.express", "anonvote-workers-large-express"),
    /** This topic holds only copies: every result is on {@link #RESULTS} too. */
    EXPRESS_RESULTS("anonvote.results.express", "anonvote-aggregator-express"),
    DEAD_LETTERS("anonvote.dead-letters", null);

    /**
     * The size of the longest event of the batch log. It cannot be configured, because services that passed over
     * different events would disagree on the batches.
     */
    public static final int MAX_EVENT_BYTES = 1 << 20;

    private static final Duration DEAD_LETTER_RETENTION = Duration.ofDays(30);
    private static final int MAX_RECORDS_A_POLL = 100;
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

    public boolean isExpress() {
        return this == SMALL_EXPRESS || this == LARGE_EXPRESS || this == EXPRESS_RESULTS;
    }

    /** Returns the most that a record may hold before compression, which leaves room for the largest valid one. */
    int maxUnpackedBytes(KafkaSettings settings) {
        if (this == BATCHES) {
            return MAX_EVENT_BYTES;
        }
        int valid = this == SUBMISSIONS
                ? Submission.MAX_BYTES
                : Math.max(KafkaSettings.DEFAULT_RECORD_BYTES, settings.maxWrittenBytes());
        return valid + (1 << 20);
    }

    /** Returns the size of the largest record that this process hands to a handler, which needs heap to parse it. */
    int maxHandledBytes(KafkaSettings settings) {
        return (int) Math.min(maxUnpackedBytes(settings), Runtime.getRuntime().maxMemory() / 3);
    }

    /** The client unpacks all records of a poll at once, so a poll takes only as many as a quarter of the heap holds. */
    int recordsAPoll(KafkaSettings settings) {
        long fitting = Runtime.getRuntime().maxMemory() / 4 / maxUnpackedBytes(settings);
        return (int) Math.max(1, Math.min(fitting, MAX_RECORDS_A_POLL));
    }

    /**
     * Says how to create the topic. Kafka's own retention is off wherever it could drop unread work, and ingest deletes
     * the records that have been consumed instead.
     */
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
                                String.valueOf(deadLetters ? settings.maxDeadLetterBytes() : settings.maxRecordBytes()),
                        UnpackingLimit.SETTING, String.valueOf(maxUnpackedBytes(settings)),
                        TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, String.valueOf(settings.replication() >= 3 ? 2 : 1),
                        // Times on different topics are compared, so they come from the brokers, not from clients.
                        TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime"));
    }
}
