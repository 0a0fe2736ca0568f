package org.anonvote.streaming.queues;

import org.apache.kafka.common.TopicPartition;

/** The records of one partition from the offset {@code from} up to {@code until}, which is not included. */
public record OffsetRange(TopicPartition partition, long from, long until) {}
