package org.anonvote.ingest.upkeep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.Topic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** Asks Kafka where the topics' records and their groups stand. */
public final class Offsets {
    /** The topics whose records are done with once their group has passed them. */
    static final List<Topic> QUEUES = Stream.of(Topic.values())
            .filter(topic -> topic != Topic.BATCHES && topic != Topic.DEAD_LETTERS)
            .toList();

    /**
     * One partition of a queue.
     *
     * @param next the first record that the group has not dealt with
     * @param end exclusive
     */
    public record QueueSpan(TopicPartition partition, long start, long next, long end) {
        long waiting() {
            return Math.max(0, end - next);
        }
    }

    private Offsets() {}

    /** The partitions of each queue that is in use. */
    public static Map<Topic, List<QueueSpan>> of(Kafka kafka) {
        return QUEUES.stream()
                .filter(topic -> !topic.isExpress() || kafka.offers(topic))
                .collect(Collectors.toMap(topic -> topic, topic -> of(kafka, topic)));
    }

    private static List<QueueSpan> of(Kafka kafka, Topic topic) {
        Map<TopicPartition, OffsetAndMetadata> committed;
        try {
            committed = Kafka.await(
                    kafka.admin().listConsumerGroupOffsets(topic.group()).partitionsToOffsetAndMetadata(),
                    Kafka.PATIENCE);
        } catch (KafkaUnavailableException e) {
            if (topic.isExpress() && e.getCause() instanceof GroupAuthorizationException) {
                return List.of();
            }
            throw new KafkaUnavailableException("Kafka did not describe the group " + topic.group(), e);
        }
        Map<TopicPartition, Long> ends = at(kafka, topic, OffsetSpec.latest());
        return at(kafka, topic, OffsetSpec.earliest()).entrySet().stream()
                .map(start -> {
                    OffsetAndMetadata next = committed.get(start.getKey());
                    return new QueueSpan(
                            start.getKey(),
                            start.getValue(),
                            Math.max(start.getValue(), next == null ? 0 : next.offset()),
                            ends.getOrDefault(start.getKey(), start.getValue()));
                })
                .toList();
    }

    private static Map<TopicPartition, Long> at(Kafka kafka, Topic topic, OffsetSpec place) {
        Map<TopicPartition, OffsetSpec> question = IntStream.range(0, kafka.partitions(topic))
                .boxed()
                .collect(Collectors.toMap(
                        partition -> new TopicPartition(topic.kafkaName(), partition), partition -> place));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        Kafka.await(kafka.admin().listOffsets(question).all(), Kafka.PATIENCE)
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    /** Whether somebody reads each express topic now. Released services do not, nor do those without the right to. */
    static boolean isExpressRead(Kafka kafka) {
        List<Topic> express = QUEUES.stream().filter(Topic::isExpress).toList();
        if (!express.stream().allMatch(kafka::offers)) {
            return false;
        }
        try {
            return Kafka.await(
                            kafka.admin()
                                    .describeConsumerGroups(
                                            express.stream().map(Topic::group).toList())
                                    .all(),
                            Kafka.PATIENCE)
                    .values()
                    .stream()
                    .noneMatch(group -> group.members().isEmpty());
        } catch (KafkaUnavailableException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return false;
            }
            throw e;
        }
    }
}
