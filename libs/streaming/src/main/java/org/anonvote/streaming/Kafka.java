package org.anonvote.streaming;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A service's connection to Kafka. It holds the admin client and the producers that all threads share, and makes
 * consumers.
 *
 * <p>The constructor returns at once, so a service may start before its broker. A background thread connects, creates
 * the topics that are missing, and then audits them every five seconds for settings and rights that would endanger the
 * work. Until it has connected, the methods that need a shared client throw {@link KafkaUnavailableException}; {@link
 * #awaitTopics} waits for that moment.
 */
public final class Kafka implements AutoCloseable {
    /** The longest wait for Kafka in a call that a user may be waiting for. */
    public static final Duration PATIENCE = Duration.ofSeconds(3);

    private static final Duration SEND_PATIENCE = Duration.ofSeconds(5);
    private static final Duration BULK_LINGER = Duration.ofMillis(100);
    private static final Duration AUDIT_INTERVAL = Duration.ofSeconds(5);
    private static final Logger LOG = LoggerFactory.getLogger(Kafka.class);

    private final KafkaSettings settings;
    private final String service;
    private final MeterRegistry metrics;
    private final Set<Topic> writes;
    private final Backoff connecting;
    private final CountDownLatch connected = new CountDownLatch(1);
    private final Thread watcher = new Thread(this::connectAndWatch, "anonvote-topics");

    /** This is null until the service has connected. */
    private volatile @Nullable Clients clients;

    /** What the latest audit of the topics found. */
    private volatile TopicAudit audit;

    /**
     * The clients that all threads share.
     *
     * @param bulk the producer that waits a little, in order to send many records together
     * @param prompt the producer that sends at once
     */
    private record Clients(Admin admin, Producer<byte[], byte[]> bulk, Producer<byte[], byte[]> prompt) {}

    /** @param writes the topics that the service cannot do its work without writing */
    public Kafka(KafkaSettings settings, String service, MeterRegistry metrics, Topic... writes) {
        this.settings = settings;
        this.service = service;
        this.metrics = metrics;
        this.writes = Set.of(writes);
        this.connecting = new Backoff(LOG, "Connecting to " + settings);
        this.audit = new TopicAudit(settings);
        watcher.setDaemon(true);
        watcher.start();
    }

    private void connectAndWatch() {
        try {
            while (clients == null) {
                try {
                    clients = open();
                } catch (KafkaException | KafkaUnavailableException e) {
                    connecting.failed(e);
                }
            }
            connecting.succeeded();
            connected.countDown();
            while (true) {
                Thread.sleep(AUDIT_INTERVAL.toMillis());
                auditAgain();
            }
        } catch (InterruptedException e) {
            LOG.debug("Stopped watching the topics");
        }
    }

    /**
     * Makes the clients and the topics. Even making a client fails while the broker's name does not resolve, so the
     * caller retries all of this.
     */
    private Clients open() {
        Admin admin = Admin.create(settings.admin("anonvote-" + service));
        try {
            adoptAudit(TopicAudit.createAndCheck(admin, settings, writes, true));
            return new Clients(admin, newProducer("bulk", BULK_LINGER), newProducer("prompt", Duration.ZERO));
        } catch (RuntimeException e) {
            admin.close(Duration.ZERO);
            throw e;
        }
    }

    private void auditAgain() {
        try {
            adoptAudit(TopicAudit.createAndCheck(admin(), settings, writes, false));
        } catch (KafkaUnavailableException e) {
            if (e.isRefusal()) {
                TopicAudit refused = new TopicAudit(settings);
                refused.faults.add(Trouble.describe(e));
                adoptAudit(refused);
            } else {
                LOG.debug("Could not look at the topics; an outage is reported by those whom it holds up", e);
            }
        }
    }

    /** Makes this audit the latest, and logs only what is new since the one before. */
    private void adoptAudit(TopicAudit next) {
        TopicAudit last = audit;
        next.faults.stream().filter(fault -> !last.faults.contains(fault)).forEach(LOG::error);
        next.warnings.stream()
                .filter(warning -> !last.warnings.contains(warning))
                .forEach(LOG::warn);
        if (next.faults.isEmpty() && !last.faults.isEmpty()) {
            LOG.info("The topics are in order again");
        }
        audit = next;
    }

    private Producer<byte[], byte[]> newProducer(String purpose, Duration linger) {
        return new KafkaProducer<>(
                settings.producer("anonvote-" + service + "-" + purpose, linger),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /** Waits until the service has connected, and every topic that the pipeline needs exists and has leaders. */
    public void awaitTopics() throws InterruptedException {
        connected.await();
    }

    /** Says why the service cannot count on Kafka now, if it cannot. This asks a broker, and so may take seconds. */
    public Optional<String> obstacle() {
        try {
            requireSoundTopics();
            await(
                    admin().describeCluster(new DescribeClusterOptions().timeoutMs(1_000))
                            .nodes(),
                    PATIENCE);
            return Optional.empty();
        } catch (KafkaUnavailableException e) {
            return Optional.of(Trouble.describe(e));
        }
    }

    /** Throws if the latest audit found a fault by which the topics could lose new work, or keep it from finishing. */
    public void requireSoundTopics() {
        List<String> faults = audit.faults;
        if (!faults.isEmpty()) {
            throw new KafkaUnavailableException(faults.get(0));
        }
    }

    /** Returns what the latest audit found amiss with the topics that does not stop the pipeline. */
    public List<String> warnings() {
        return List.copyOf(audit.warnings);
    }

    /**
     * Whether the latest audit found that the topic exists and that this service has the right that it needs there.
     * That is the right to write for a topic that it {@link #writes}, and the right to read for any other.
     */
    public boolean offers(Topic topic) {
        return audit.usable.contains(topic);
    }

    /** Whether this service named the topic as one that it writes. */
    public boolean writes(Topic topic) {
        return writes.contains(topic);
    }

    public Admin admin() {
        return clients().admin();
    }

    /** Returns the producer for many records. It waits for more to send with them, so flush it after the last. */
    public Producer<byte[], byte[]> producer() {
        return clients().bulk();
    }

    /** Returns {@link #producer()}, or for express records a producer that sends at once, past the bulk of records. */
    public Producer<byte[], byte[]> producer(boolean express) {
        return express ? clients().prompt() : producer();
    }

    /** Returns once Kafka holds the record, which does not queue behind those of {@link #producer()}. */
    public RecordMetadata sendNow(ProducerRecord<byte[], byte[]> record) {
        try {
            return send(clients().prompt(), record);
        } catch (KafkaUnavailableException e) {
            if (!(e.getCause() instanceof InvalidRecordException)) {
                throw e;
            }
        }
        // The broker refuses all the records that were sent together if one is invalid, and that one may have been
        // another thread's. A producer of its own shows whether this record is at fault.
        Producer<byte[], byte[]> own = newProducer("alone", Duration.ZERO);
        try {
            return send(own, record);
        } finally {
            own.close(Duration.ZERO);
        }
    }

    private static RecordMetadata send(Producer<byte[], byte[]> producer, ProducerRecord<byte[], byte[]> record) {
        try {
            return await(producer.send(record), SEND_PATIENCE);
        } catch (KafkaUnavailableException e) {
            throw new KafkaUnavailableException(
                    "Kafka did not take a record for " + record.topic(), Objects.requireNonNullElse(e.getCause(), e));
        } catch (KafkaException e) {
            throw new KafkaUnavailableException("Kafka did not take a record for " + record.topic(), e);
        }
    }

    /** Returns how many partitions the topic has, as the producer last heard. */
    public int partitions(Topic topic) {
        try {
            return producer().partitionsFor(topic.kafkaName()).size();
        } catch (KafkaException e) {
            throw new KafkaUnavailableException("Kafka did not describe " + topic.kafkaName(), e);
        }
    }

    /**
     * Makes a consumer, which the caller must close. Unless the overrides say otherwise, it is in no group, and a poll
     * returns no more jobs or results than the heap holds if each is as large as its topic allows.
     */
    public Consumer<byte[], byte[]> consumer(String purpose, Map<String, Object> overrides) {
        Map<String, Object> properties = settings.consumer("anonvote-" + service + "-" + purpose);
        properties.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, Topic.RESULTS.recordsAPoll(settings));
        if (!overrides.containsKey(ConsumerConfig.GROUP_ID_CONFIG)) {
            // A consumer outside a group has no use for a group protocol. Without these settings Kafka gives us its
            // classic client, which needs no thread of its own.
            properties.remove(ConsumerConfig.GROUP_PROTOCOL_CONFIG);
            properties.remove(ConsumerConfig.GROUP_REMOTE_ASSIGNOR_CONFIG);
        }
        properties.putAll(overrides);
        return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Returns the counter of the times that Kafka had dropped records of the topic that were still needed. */
    public Counter gaps(Topic topic) {
        return Counter.builder("anonvote.retention.gaps")
                .description("Times that Kafka had dropped records before they were read")
                .tag("topic", topic.kafkaName())
                .register(metrics);
    }

    KafkaSettings settings() {
        return settings;
    }

    MeterRegistry metrics() {
        return metrics;
    }

    private Clients clients() {
        Clients open = clients;
        if (open == null) {
            throw new KafkaUnavailableException(
                    connecting.trouble().orElse(settings + " has not answered since this service started"));
        }
        return open;
    }

    /**
     * Waits for the outcome of a call to Kafka.
     *
     * @throws KafkaUnavailableException if the call fails, with that failure as its cause, or if it takes too long
     */
    public static <T> T await(Future<T> call, Duration patience) {
        try {
            return call.get(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw new KafkaUnavailableException("A call to Kafka failed", e.getCause());
        } catch (TimeoutException e) {
            throw new KafkaUnavailableException("Kafka did not answer within " + patience.toSeconds() + " s");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaUnavailableException("Interrupted while waiting for Kafka", e);
        }
    }

    @Override
    public void close() {
        watcher.interrupt();
        Clients open = clients;
        if (open != null) {
            open.bulk().close(Duration.ZERO);
            open.prompt().close(Duration.ZERO);
            open.admin().close(Duration.ZERO);
        }
    }
}
