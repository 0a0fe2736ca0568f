package org.anonvote.streaming;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sees to it that a topic has {@code max.decompressed.message.bytes}. Kafka's client unpacks a record whole before its
 * caller sees it, so only the broker can keep a small, well-compressed record from filling a service's heap.
 */
final class UnpackingLimit {
    static final String SETTING = TopicConfig.MAX_DECOMPRESSED_MESSAGE_BYTES_CONFIG;

    private static final Logger LOG = LoggerFactory.getLogger(UnpackingLimit.class);

    private final Admin admin;
    private final KafkaSettings settings;

    UnpackingLimit(Admin admin, KafkaSettings settings) {
        this.admin = admin;
        this.settings = settings;
    }

    /**
     * Gives the limit to a topic that lacks it, and returns a warning if that cannot be done. A value that somebody has
     * set on the topic itself is their choice, and stays.
     */
    Optional<String> ensure(Topic topic, Config config, boolean mayAlter) {
        return warning(topic, config, settings, limit -> mayAlter && set(topic, limit));
    }

    /**
     * Does the work of {@link #ensure}, given a way to change the topic.
     *
     * @param trySetting sets the topic's limit, and says whether it could
     */
    static Optional<String> warning(Topic topic, Config config, KafkaSettings settings, IntPredicate trySetting) {
        ConfigEntry entry = config.get(SETTING);
        if (entry == null || entry.value() == null) {
            return Optional.of("The brokers do not know " + SETTING
                    + ", so one well-compressed record can fill a service's heap. Upgrade them to Kafka 4.4");
        }
        int limit = topic.maxUnpackedBytes(settings);
        if (entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG || Long.parseLong(entry.value()) <= limit) {
            return Optional.empty();
        }
        if (trySetting.test(limit)) {
            return Optional.empty();
        }
        return Optional.of("The topic " + topic.kafkaName() + " takes records that unpack to more than a heap. Run"
                + " kafka-configs.sh --bootstrap-server BROKER --alter --topic " + topic.kafkaName() + " --add-config "
                + SETTING + "=" + limit);
    }

    private boolean set(Topic topic, int limit) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.kafkaName());
        AlterConfigOp change =
                new AlterConfigOp(new ConfigEntry(SETTING, String.valueOf(limit)), AlterConfigOp.OpType.SET);
        try {
            Kafka.await(
                    admin.incrementalAlterConfigs(Map.of(resource, List.of(change)))
                            .all(),
                    TopicCreation.PATIENCE);
            LOG.info("Set {}={} on {}", SETTING, limit, topic.kafkaName());
            return true;
        } catch (KafkaUnavailableException e) {
            LOG.debug("Could not set {} on {}", SETTING, topic.kafkaName(), e);
            return false;
        }
    }
}
