package org.anonvote.streaming.queues;

import org.apache.kafka.common.TopicPartition;

/**
 * One partition of a queue.
 *
 * @param start the first record that Kafka still holds
 * @param next the first record that the group has not dealt with
 * @param end the offset after the last record
 */
public record QueueSpan(TopicPartition partition, long start, long next, long end) {
    public long waiting() {
        return Math.max(0, end - next);
    }
}
