package org.anonvote.streaming;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that are missing. */
final class TopicCreation {
    static final Duration PATIENCE = Duration.ofSeconds(15);

    private static final Logger LOG = LoggerFactory.getLogger(TopicCreation.class);

    /** The settings that we give a topic. If Kafka refuses it without naming one, they are dropped in this order. */
    private static final List<String> EXPENDABLE = List.of(
            TopicConfig.SEGMENT_BYTES_CONFIG,
            TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG,
            TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
            UnpackingLimit.SETTING,
            TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
            TopicConfig.RETENTION_BYTES_CONFIG,
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.RETENTION_MS_CONFIG);

    /**
     * The exceptions by which Kafka refuses a topic's settings. Only these exact classes count, because a missing right
     * and too few brokers are reported by subclasses, and dropping a setting would not help with those.
     */
    private static final Set<Class<?>> REFUSALS_OF_SETTINGS =
            Set.of(PolicyViolationException.class, InvalidConfigurationException.class, InvalidRequestException.class);

    private TopicCreation() {}

    /** Creates the topics. For each one that Kafka would not create, the map that is returned has the reason. */
    static Map<Topic, KafkaUnavailableException> create(Admin admin, KafkaSettings settings, Set<Topic> missing) {
        Map<String, KafkaFuture<Void>> creations = admin.createTopics(missing.stream()
                        .map(topic -> topic.definition(settings))
                        .toList())
                .values();
        Map<Topic, KafkaUnavailableException> refusals = new EnumMap<>(Topic.class);
        for (Topic topic : missing) {
            try {
                awaitOrRetry(admin, topic.definition(settings), creations);
            } catch (KafkaUnavailableException e) {
                refusals.put(
                        topic,
                        new KafkaUnavailableException(
                                "The topic " + topic.kafkaName()
                                        + " is missing or hidden from this service, and Kafka did not create it",
                                e.getCause() == null ? e : e.getCause()));
            }
        }
        return refusals;
    }

    /**
     * Waits for a topic's creation. A managed Kafka may forbid some settings, so after such a refusal this tries again
     * with one setting fewer. {@link TopicAudit} then reports any default that is unsafe.
     */
    private static void awaitOrRetry(Admin admin, NewTopic topic, Map<String, KafkaFuture<Void>> firstTries) {
        Map<String, String> configs = new HashMap<>(topic.configs());
        KafkaFuture<Void> creation = Objects.requireNonNull(firstTries.get(topic.name()));
        while (true) {
            try {
                Kafka.await(creation, PATIENCE);
                break;
            } catch (KafkaUnavailableException e) {
                if (e.getCause() instanceof TopicExistsException) {
                    return;
                }
                configs.remove(refusedSetting(e.getCause(), configs.keySet()).orElseThrow(() -> e));
                NewTopic plainer = new NewTopic(topic.name(), topic.numPartitions(), topic.replicationFactor());
                creation = admin.createTopics(List.of(plainer.configs(Map.copyOf(configs))))
                        .all();
            }
        }
        List<String> refused =
                EXPENDABLE.stream().filter(name -> !configs.containsKey(name)).toList();
        if (!refused.isEmpty()) {
            LOG.warn("Kafka refused some settings, so {} has its defaults for {}", topic.name(), refused);
        }
    }

    /**
     * Chooses which of the remaining settings to drop: one that the refusal names, or else the most expendable. There
     * is none if the refusal is not about settings.
     */
    static Optional<String> refusedSetting(@Nullable Throwable refusal, Set<String> remaining) {
        if (refusal == null || !REFUSALS_OF_SETTINGS.contains(refusal.getClass())) {
            return Optional.empty();
        }
        String words = String.valueOf(refusal.getMessage());
        return Stream.concat(EXPENDABLE.stream().filter(words::contains), EXPENDABLE.stream())
                .filter(remaining::contains)
                .findFirst();
    }
}
