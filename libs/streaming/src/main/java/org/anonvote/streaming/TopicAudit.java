package org.anonvote.streaming;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The findings of one check of the topics: whether they exist, keep what is written to them, and give this service the
 * rights that it needs. {@link Kafka} makes one as it connects, and another every few seconds.
 */
final class TopicAudit {
    private static final Logger LOG = LoggerFactory.getLogger(TopicAudit.class);

    /** These findings could lose acknowledged work, or keep it from finishing. They make the service unready. */
    final List<String> faults = new ArrayList<>();

    /** These findings are reported, but the pipeline works in spite of them. */
    final List<String> warnings = new ArrayList<>();

    /**
     * The topics that exist and that this service may use: write, if it is one of their writers, and otherwise read.
     */
    final Set<Topic> usable = EnumSet.noneOf(Topic.class);

    private final KafkaSettings settings;

    TopicAudit(KafkaSettings settings) {
        this.settings = settings;
    }

    /**
     * Creates the topics that are missing, and then checks them all. It also sets their {@link UnpackingLimit} where it
     * is lacking.
     *
     * @param writes the topics that this service writes
     * @param atStartUp whether the service is only now connecting; it then expects topics to be missing, and waits for
     *     their leaders
     * @throws KafkaUnavailableException if Kafka fails to answer, or will not create a topic that the pipeline needs
     */
    static TopicAudit createAndCheck(Admin admin, KafkaSettings settings, Set<Topic> writes, boolean atStartUp) {
        TopicAudit audit = new TopicAudit(settings);
        Set<String> existing = Kafka.await(admin.listTopics().names(), TopicCreation.PATIENCE);
        Set<Topic> missing = EnumSet.allOf(Topic.class);
        missing.removeIf(topic -> existing.contains(topic.kafkaName()));
        Set<Topic> present = EnumSet.allOf(Topic.class);
        TopicCreation.create(admin, settings, missing).forEach((topic, refusal) -> {
            if (!topic.isExpress()) {
                throw refusal;
            }
            present.remove(topic);
            audit.warnings.add(Trouble.describe(refusal) + ". Small batches wait their turn without it");
        });
        if (!atStartUp) {
            missing.stream()
                    .filter(present::contains)
                    .forEach(topic ->
                            LOG.warn("The topic {} was missing, and has been created empty", topic.kafkaName()));
        }
        Map<String, TopicDescription> descriptions = Kafka.await(
                admin.describeTopics(
                                present.stream().map(Topic::kafkaName).toList(),
                                new DescribeTopicsOptions().includeAuthorizedOperations(true))
                        .allTopicNames(),
                TopicCreation.PATIENCE);
        if (atStartUp) {
            awaitLeaders(admin, descriptions);
        }
        Map<ConfigResource, KafkaFuture<Config>> configs = admin.describeConfigs(
                        present.stream().map(TopicAudit::resource).toList())
                .values();
        UnpackingLimit limit = new UnpackingLimit(admin, settings);
        for (Topic topic : present) {
            TopicDescription description = Objects.requireNonNull(descriptions.get(topic.kafkaName()));
            audit.checkRights(topic, description, writes.contains(topic));
            audit.checkSettings(topic, description, Objects.requireNonNull(configs.get(resource(topic))), limit);
        }
        return audit;
    }

    /**
     * Waits for every partition's leader, by asking each for an offset. An idempotent producer can stall if it sends
     * before a new partition's leader is ready.
     */
    private static void awaitLeaders(Admin admin, Map<String, TopicDescription> topics) {
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        topics.forEach((name, topic) -> topic.partitions()
                .forEach(each -> partitions.put(new TopicPartition(name, each.partition()), OffsetSpec.latest())));
        Kafka.await(admin.listOffsets(partitions).all(), TopicCreation.PATIENCE);
    }

    private static boolean allows(TopicDescription description, AclOperation operation) {
        // A server that controls access by other means than ACLs may list no rights at all, which is no refusal.
        Set<AclOperation> rights = Objects.requireNonNullElse(description.authorizedOperations(), Set.of());
        return rights.isEmpty() || rights.contains(operation);
    }

    private void warnOnce(String warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    private void checkRights(Topic topic, TopicDescription description, boolean writes) {
        if (allows(description, writes ? AclOperation.WRITE : AclOperation.READ)) {
            usable.add(topic);
        } else if (writes) {
            (topic.isExpress() ? warnings : faults)
                    .add("This service is not authorized to write to " + topic.kafkaName() + ". Grant it Write there");
        }
    }

    private void checkSettings(
            Topic topic, TopicDescription description, KafkaFuture<Config> answer, UnpackingLimit limit) {
        Config config;
        try {
            config = Kafka.await(answer, TopicCreation.PATIENCE);
        } catch (KafkaUnavailableException e) {
            if (!e.isRefusal()) {
                throw e;
            }
            warnOnce("The topics' settings cannot be checked. Grant this service DescribeConfigs on them");
            return;
        }
        // No service reads the dead letters, so they need no limit to protect a reader's heap.
        if (topic != Topic.DEAD_LETTERS) {
            limit.ensure(topic, config, allows(description, AclOperation.ALTER_CONFIGS))
                    .ifPresent(this::warnOnce);
        }
        checkSettings(
                topic,
                description.partitions().size(),
                description.partitions().get(0).replicas().size(),
                config.entries().stream()
                        .filter(entry -> entry.value() != null)
                        .collect(Collectors.toMap(entry -> entry.name(), entry -> entry.value())));
    }

    void checkSettings(Topic topic, int partitions, int replicas, Map<String, String> config) {
        if (topic == Topic.DEAD_LETTERS) {
            return;
        }
        String has = "The topic " + topic.kafkaName() + " has ";
        String policy = config.getOrDefault(TopicConfig.CLEANUP_POLICY_CONFIG, "");
        if (policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT)) {
            faults.add(has + "cleanup.policy=" + policy
                    + ", so Kafka keeps only the last record of each batch. Set it to delete");
        }
        for (String name : List.of(TopicConfig.RETENTION_MS_CONFIG, TopicConfig.RETENTION_BYTES_CONFIG)) {
            String limit = config.getOrDefault(name, "-1");
            if (limit.startsWith("-") || limit.equals(String.valueOf(Long.MAX_VALUE))) {
                continue;
            }
            if (topic != Topic.BATCHES) {
                warnings.add(has + name + "=" + limit + ", so Kafka may delete unread records. Set it to -1");
            } else if (!settings.allowLogExpiry()) {
                faults.add(has + name + "=" + limit + ", so Kafka will delete a part of the batch log. Set it to -1,"
                        + " or set ANONVOTE_ALLOW_LOG_EXPIRY=true if you cannot");
            }
        }
        if (topic == Topic.BATCHES && partitions > 1) {
            warnings.add(has + partitions + " partitions, of which only the first is used");
        }
        if (replicas >= 3 && "1".equals(config.get(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG))) {
            warnings.add(has + "min.insync.replicas=1, so an acknowledged record may be on one broker. Set it to 2");
        }
    }

    private static ConfigResource resource(Topic topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic.kafkaName());
    }
}
