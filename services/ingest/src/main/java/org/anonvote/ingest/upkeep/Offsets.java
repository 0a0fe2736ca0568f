package org.anonvote.ingest.upkeep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.Topic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Asks Kafka where a topic's records and its group stand. */
final class Offsets {
    /** The topics whose records are done with once their group has passed them. */
    static final List<Topic> QUEUES = List.of(Topic.SUBMISSIONS, Topic.SMALL_JOBS, Topic.LARGE_JOBS, Topic.RESULTS);

    private Offsets() {}

    /** The first record of each partition that the group has not dealt with. */
    static Map<TopicPartition, Long> unconsumed(Kafka kafka, Topic topic) {
        Map<TopicPartition, OffsetAndMetadata> committed = Kafka.await(
                kafka.admin().listConsumerGroupOffsets(topic.group()).partitionsToOffsetAndMetadata(), Kafka.PATIENCE);
        Map<TopicPartition, Long> offsets = at(kafka, topic, OffsetSpec.earliest());
        offsets.replaceAll((partition, first) -> {
            OffsetAndMetadata next = committed.get(partition);
            return next == null ? first : Math.max(first, next.offset());
        });
        return offsets;
    }

    static Map<TopicPartition, Long> at(Kafka kafka, Topic topic, OffsetSpec place) {
        Map<TopicPartition, OffsetSpec> question = IntStream.range(0, kafka.partitions(topic))
                .boxed()
                .collect(Collectors.toMap(
                        partition -> new TopicPartition(topic.kafkaName(), partition), partition -> place));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        Kafka.await(kafka.admin().listOffsets(question).all(), Kafka.PATIENCE)
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }
}
