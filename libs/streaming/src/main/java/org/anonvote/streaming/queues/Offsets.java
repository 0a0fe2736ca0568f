package org.anonvote.streaming.queues;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.Topic;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** Asks Kafka where the topics' records and their groups stand. */
public final class Offsets {
    /** The topics whose records are done with once their group has passed them. */
    public static final List<Topic> QUEUES = Stream.of(Topic.values())
            .filter(topic -> topic != Topic.BATCHES && topic != Topic.DEAD_LETTERS)
            .toList();

    private Offsets() {}

    /** The partitions of each queue that is in use. */
    public static Map<Topic, List<QueueSpan>> of(Kafka kafka) {
        Map<Topic, List<QueueSpan>> spans = new EnumMap<>(Topic.class);
        for (Topic topic : QUEUES) {
            try {
                if (!topic.isExpress() || kafka.offers(topic)) {
                    spans.put(topic, of(kafka, topic));
                }
            } catch (KafkaUnavailableException e) {
                // The pipeline works without the express topics, and so without the right to see their groups.
                if (!topic.isExpress() || !e.isRefusal()) {
                    throw e;
                }
            }
        }
        return spans;
    }

    /** The topic as the brokers have it now, with the rights that this service has on it. */
    static TopicDescription describe(Kafka kafka, Topic topic) {
        DescribeTopicsOptions withRights = new DescribeTopicsOptions().includeAuthorizedOperations(true);
        return Objects.requireNonNull(Kafka.await(
                        kafka.admin()
                                .describeTopics(List.of(topic.kafkaName()), withRights)
                                .allTopicNames(),
                        Kafka.PATIENCE)
                .get(topic.kafkaName()));
    }

    /**
     * The partitions of one queue. The group's offsets are asked for before the topic's ends, so a record that was
     * written before this call and is in no span's waiting part has been dealt with.
     */
    public static List<QueueSpan> of(Kafka kafka, Topic topic) {
        Map<TopicPartition, OffsetAndMetadata> committed;
        try {
            committed = Kafka.await(
                    kafka.admin().listConsumerGroupOffsets(topic.group()).partitionsToOffsetAndMetadata(),
                    Kafka.PATIENCE);
        } catch (KafkaUnavailableException e) {
            throw new KafkaUnavailableException("Kafka did not describe the group " + topic.group(), e);
        }
        // A client's own metadata may be minutes old, and lack a partition that was just added.
        List<TopicPartition> partitions = describe(kafka, topic).partitions().stream()
                .map(each -> new TopicPartition(topic.kafkaName(), each.partition()))
                .toList();
        Map<TopicPartition, Long> ends = at(kafka, partitions, OffsetSpec.latest());
        return at(kafka, partitions, OffsetSpec.earliest()).entrySet().stream()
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

    private static Map<TopicPartition, Long> at(Kafka kafka, List<TopicPartition> partitions, OffsetSpec place) {
        Map<TopicPartition, OffsetSpec> question =
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> place));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        Kafka.await(kafka.admin().listOffsets(question).all(), Kafka.PATIENCE)
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    /** Whether somebody reads each express topic now. Released services do not, nor do those without the right to. */
    public static boolean isExpressRead(Kafka kafka) {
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
