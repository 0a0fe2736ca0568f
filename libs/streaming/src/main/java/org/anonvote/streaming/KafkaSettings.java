package org.anonvote.streaming;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * How to reach Kafka, and how to create its topics.
 *
 * @param client Kafka client properties, which replace our tuning but not the settings that delivery rests on
 * @param maxRecordBytes the largest record that the topics take
 * @param allowLogExpiry whether to work on a batch log from which Kafka deletes old events
 */
public record KafkaSettings(
        Map<String, String> client, int partitions, int replication, int maxRecordBytes, boolean allowLogExpiry) {
    public static final int DEFAULT_RECORD_BYTES = 16 << 20;

    private static final String PREFIX = "ANONVOTE_KAFKA_";

    public KafkaSettings {
        client = Map.copyOf(client);
    }

    /**
     * Reads each {@code ANONVOTE_KAFKA_X_Y} as {@code x.y}, and the variables named after the other components.
     *
     * @throws IllegalArgumentException for a setting with which the service could not work
     */
    public static KafkaSettings fromEnvironment(Map<String, String> environment) {
        Map<String, String> client = new HashMap<>();
        client.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, "127.0.0.1:9092");
        environment.forEach((name, value) -> {
            if (name.startsWith(PREFIX) && !value.isEmpty()) {
                client.put(
                        name.substring(PREFIX.length()).toLowerCase(Locale.ROOT).replace('_', '.'), value);
            }
        });
        KafkaSettings settings = new KafkaSettings(
                client,
                whole(environment, "ANONVOTE_PARTITIONS", 8, 1, 9_999),
                whole(environment, "ANONVOTE_REPLICATION", 1, 1, 9_999),
                whole(environment, "ANONVOTE_MAX_RECORD_BYTES", DEFAULT_RECORD_BYTES, 128 << 10, 64 << 20),
                Boolean.parseBoolean(environment.get("ANONVOTE_ALLOW_LOG_EXPIRY")));
        settings.requireUsable();
        return settings;
    }

    private static int whole(Map<String, String> environment, String name, int fallback, int least, int most) {
        String value = environment.getOrDefault(name, "").strip();
        if (value.isEmpty()) {
            return fallback;
        }
        if (!value.matches("[0-9]{1,9}") || Integer.parseInt(value) < least || Integer.parseInt(value) > most) {
            throw new IllegalArgumentException(
                    name + " is \"" + value + "\". Give a whole number from " + least + " to " + most + ".");
        }
        return Integer.parseInt(value);
    }

    /** Clients are made in the background, where a setting that they refuse would leave a service up and useless. */
    private void requireUsable() {
        try {
            ProducerConfig.configDef()
                    .parse(with(producer("", Duration.ZERO), ByteArraySerializer.class, "serializer"));
            // This also refuses the settings that belong to the other group protocol.
            ConsumerConfig consumer =
                    new ConsumerConfig(with(consumer(""), ByteArrayDeserializer.class, "deserializer"));
            if (consumer.getInt(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG)
                    >= consumer.getInt(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG)) {
                throw new ConfigException("heartbeat.interval.ms must be less than session.timeout.ms");
            }
        } catch (KafkaException e) {
            throw new IllegalArgumentException("Kafka's client refuses a setting: " + Trouble.describe(e)
                    + ". Correct or unset its " + PREFIX + " variable.");
        }
    }

    private static Map<String, Object> with(Map<String, Object> properties, Class<?> codec, String role) {
        properties.put("key." + role, codec);
        properties.put("value." + role, codec);
        return properties;
    }

    /** A dead letter is a whole record and its reason. A limit that was set is taken to be the cluster's own. */
    int maxDeadLetterBytes() {
        return maxRecordBytes == DEFAULT_RECORD_BYTES ? maxRecordBytes + (1 << 20) : maxRecordBytes;
    }

    /** The largest record, before compression, that a service with these settings writes. */
    int maxWrittenBytes() {
        return number(producer("", Duration.ZERO), ProducerConfig.MAX_REQUEST_SIZE_CONFIG);
    }

    public String bootstrapServers() {
        return client.getOrDefault(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, "");
    }

    Map<String, Object> admin(String clientId) {
        return tuned(clientId, Map.of(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 30_000));
    }

    Map<String, Object> producer(String clientId, Duration linger) {
        Map<String, Object> properties = tuned(
                clientId,
                Map.of(
                        ProducerConfig.LINGER_MS_CONFIG,
                        linger.toMillis(),
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        Math.min(256 << 10, maxRecordBytes / 4),
                        ProducerConfig.BUFFER_MEMORY_CONFIG,
                        2L * Math.max(maxRecordBytes, DEFAULT_RECORD_BYTES),
                        ProducerConfig.COMPRESSION_TYPE_CONFIG,
                        "lz4",
                        ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                        maxDeadLetterBytes(),
                        ProducerConfig.MAX_BLOCK_MS_CONFIG,
                        5_000,
                        ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                        9_000));
        // Kafka refuses a delivery timeout below the sum of these two, and a user may have raised either.
        properties.putIfAbsent(
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                number(properties, ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG)
                        + number(properties, ProducerConfig.LINGER_MS_CONFIG)
                        + 1_000);
        properties.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        return properties;
    }

    Map<String, Object> consumer(String clientId) {
        Map<String, Object> properties = tuned(clientId, Map.of(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 8 << 20));
        String protocol = client.getOrDefault(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
        // Under the consumer protocol the brokers decide these three, and the client refuses them.
        if (protocol.strip().equalsIgnoreCase("classic")) {
            properties.putIfAbsent(
                    ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, CooperativeStickyAssignor.class.getName());
            properties.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 6_000);
            properties.putIfAbsent(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500);
        }
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.put(ConsumerConfig.CHECK_CRCS_CONFIG, true);
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        return properties;
    }

    private Map<String, Object> tuned(String clientId, Map<String, Object> tuning) {
        Map<String, Object> properties = new HashMap<>(tuning);
        properties.put(CommonClientConfigs.RECONNECT_BACKOFF_MAX_MS_CONFIG, 500);
        properties.put(CommonClientConfigs.RETRY_BACKOFF_MAX_MS_CONFIG, 500);
        properties.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
        properties.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        properties.put(CommonClientConfigs.CLIENT_ID_CONFIG, clientId);
        properties.putAll(client);
        return properties;
    }

    private static int number(Map<String, Object> properties, String name) {
        return (Integer) ConfigDef.parseType(name, String.valueOf(properties.get(name)), ConfigDef.Type.INT);
    }

    /** Leaves out the values, as they may be passwords. */
    @Override
    public String toString() {
        return "Kafka at " + bootstrapServers();
    }
}
