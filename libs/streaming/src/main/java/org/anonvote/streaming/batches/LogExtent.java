package org.anonvote.streaming.batches;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.Topic;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/**
 * A stretch of the batch log, such as what Kafka holds or what a service has read.
 *
 * @param topicId Kafka's id of the topic, which changes if the topic is deleted and created again
 * @param start the first offset of the stretch
 * @param end the offset after its last
 */
record LogExtent(Uuid topicId, long start, long end) {
    /** The log uses only this partition, because Kafka orders records only within one. */
    static final TopicPartition PARTITION = new TopicPartition(Topic.BATCHES.kafkaName(), 0);

    private static final int PATIENCE_MILLIS = (int) Kafka.PATIENCE.toMillis();

    /** Asks Kafka which stretch it holds now. */
    static LogExtent heldBy(Kafka kafka) {
        KafkaFuture<Uuid> topicId = kafka.admin()
                .describeTopics(List.of(PARTITION.topic()), new DescribeTopicsOptions().timeoutMs(PATIENCE_MILLIS))
                .allTopicNames()
                .thenApply(topics ->
                        Objects.requireNonNull(topics.get(PARTITION.topic())).topicId());
        KafkaFuture<Long> start = offset(kafka, OffsetSpec.earliest());
        KafkaFuture<Long> end = offset(kafka, OffsetSpec.latest());
        return new LogExtent(
                Kafka.await(topicId, Kafka.PATIENCE),
                Kafka.await(start, Kafka.PATIENCE),
                Kafka.await(end, Kafka.PATIENCE));
    }

    private static KafkaFuture<Long> offset(Kafka kafka, OffsetSpec place) {
        return kafka.admin()
                .listOffsets(Map.of(PARTITION, place), new ListOffsetsOptions().timeoutMs(PATIENCE_MILLIS))
                .partitionResult(PARTITION)
                .thenApply(found -> found.offset());
    }

    LogExtent endingAt(long offset) {
        return new LogExtent(topicId, start, offset);
    }

    /**
     * Says what happened to the topic if Kafka no longer holds all of this stretch, in words that follow its name.
     *
     * @param later what Kafka held at some time after this stretch was seen
     */
    Optional<String> lossShownBy(LogExtent later) {
        if (!later.topicId.equals(topicId)) {
            return Optional.of("was deleted and created again");
        }
        if (later.end < end) {
            return Optional.of("went back from offset " + end + " to " + later.end);
        }
        return later.start > start ? Optional.of("was trimmed up to offset " + later.start) : Optional.empty();
    }
}
