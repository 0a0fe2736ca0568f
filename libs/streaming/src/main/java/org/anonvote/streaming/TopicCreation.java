package org.anonvote.streaming;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that are missing. Those that exist are left as their operator made them. */
final class TopicCreation {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private TopicCreation() {}

    static void ensure(Admin admin, KafkaSettings settings) {
        Set<String> existing = Kafka.await(admin.listTopics().names(), PATIENCE);
        List<NewTopic> missing = Stream.of(Topic.values())
                .filter(topic -> !existing.contains(topic.kafkaName()))
                .map(topic -> topic.definition(settings))
                .toList();
        for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
            try {
                Kafka.await(creation, PATIENCE);
            } catch (KafkaUnavailableException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
        awaitLeaders(admin);
    }

    /** An idempotent producer can stall if it sends before a new partition's leader is ready. */
    private static void awaitLeaders(Admin admin) {
        List<String> names = Stream.of(Topic.values()).map(Topic::kafkaName).toList();
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        for (TopicDescription topic : Kafka.await(admin.describeTopics(names).allTopicNames(), PATIENCE)
                .values()) {
            topic.partitions()
                    .forEach(each ->
                            partitions.put(new TopicPartition(topic.name(), each.partition()), OffsetSpec.latest()));
        }
        Kafka.await(admin.listOffsets(partitions).all(), PATIENCE);
    }
}
