package org.anonvote.streaming;

import java.time.Duration;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Works through a topic as a member of its consumer group, and hands each record to a {@link Handler} at least once.
 * Records come in a {@link Delivery}, and are committed only after the handler has returned.
 *
 * <p>A subscription has two threads. The handling thread fetches records, calls the handler and commits. The keep-alive
 * thread polls while the handler is busy, without fetching. So a handler may take as long as it needs: {@code
 * max.poll.interval.ms} does not evict it from the group, and it learns if a rebalance takes its records away.
 */
public final class Subscription implements AutoCloseable {
    /** How long {@link #close()} lets the delivery in hand go on. */
    public static final Duration DEFAULT_DRAIN = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);

    /** How long closing waits for a handler to return after its delivery has been withdrawn. */
    private static final Duration WITHDRAWAL_PATIENCE = Duration.ofSeconds(3);

    private static final long KEEP_ALIVE_MILLIS = 250;

    /** Does a service's work on records. The same record may come more than once, so handling it twice must be safe. */
    @FunctionalInterface
    public interface Handler {
        /**
         * Handles the records, which are committed when this returns, unless the delivery has been withdrawn. If this
         * throws an exception, they are delivered again after a pause.
         */
        void handle(Delivery delivery) throws Exception;

        /**
         * Is called in place of {@link #handle} for a record that is too large. Only the beginnings of its key and
         * value have been kept.
         */
        default void refuse(Delivery delivery, ConsumerRecord<byte[], byte[]> record, String reason) throws Exception {
            delivery.deadLetter(record, reason);
        }
    }

    private final Kafka kafka;
    private final Topic topic;
    private final int maxRecords;
    private final Handler handler;
    private final DeadLetters deadLetters;
    private final Backoff backoff;
    private final Thread handlingThread;

    /** This is null until the topic is there and the handling thread has made its consumer. */
    private volatile @Nullable Membership membership;

    private volatile boolean stopping;

    private Subscription(Kafka kafka, Topic topic, int maxRecords, Handler handler) {
        this.kafka = kafka;
        this.topic = topic;
        this.maxRecords = maxRecords;
        this.handler = handler;
        this.deadLetters = new DeadLetters(kafka, topic);
        this.backoff = new Backoff(LOG, "Working through " + topic.kafkaName());
        // This registers the counter at zero. A monitor that first sees a counter at one misses that increase.
        kafka.gaps(topic);
        this.handlingThread = new Thread(this::run, topic.kafkaName());
    }

    /**
     * Starts a subscription in the background, and returns at once.
     *
     * @param maxRecords the most records in one delivery
     */
    public static Subscription start(Kafka kafka, Topic topic, int maxRecords, Handler handler) {
        Subscription subscription = new Subscription(kafka, topic, maxRecords, handler);
        subscription.handlingThread.setDaemon(true);
        subscription.handlingThread.start();
        return subscription;
    }

    /** Returns false if the handling thread has died without being stopped, which takes a restart of the service. */
    public boolean isAlive() {
        return stopping || handlingThread.isAlive();
    }

    public Topic topic() {
        return topic;
    }

    /** Whether the subscription has joined its group, and has not been stopped. */
    public boolean isReady() {
        Membership member = membership;
        return !stopping && member != null && member.hasJoined();
    }

    /** Says why fetching or handling fails, for as long as it does. */
    public Optional<String> trouble() {
        return backoff.trouble();
    }

    private void run() {
        try {
            kafka.awaitTopics();
            // Ingest sends jobs to an express topic only while its groups have members. So this service must not join
            // such a group before it can read the topic.
            while (topic.isExpress() && !kafka.offers(topic)) {
                backoff.failed(new KafkaUnavailableException("The topic is missing, or this service may not read it"));
            }
            Membership member = new Membership(kafka, topic, maxRecords, deadLetters, backoff);
            membership = member;
            consume(member);
        } catch (InterruptedException e) {
            LOG.debug("Stopped reading {}", topic.kafkaName());
        } catch (RuntimeException | Error e) {
            Optional<String> linkFault = LinkFault.note(e);
            if (linkFault.isPresent()) {
                // The client may have dropped records of the poll that it broke off, so it must not be polled again.
                stop();
                LOG.error("Stopped reading {}: {}", topic.kafkaName(), linkFault.get());
            } else {
                LOG.error("The consumer of {} died; this process needs a restart", topic.kafkaName(), e);
            }
        }
    }

    private void consume(Membership member) throws InterruptedException {
        Thread keepAliveThread = new Thread(() -> keepAlive(member), topic.kafkaName() + "-keep-alive");
        keepAliveThread.setDaemon(true);
        keepAliveThread.start();
        try {
            while (!stopping) {
                try {
                    Optional<Delivery> delivery = member.next();
                    if (delivery.isPresent() && !stopping) {
                        deliver(member, delivery.get());
                        backoff.succeeded();
                    } else {
                        backoff.idled();
                    }
                } catch (InterruptedException e) {
                    throw e;
                } catch (Exception e) {
                    backoff.failed(e);
                }
            }
        } finally {
            member.leave();
        }
    }

    private void deliver(Membership member, Delivery delivery) throws Exception {
        try {
            Optional<String> whyTooLarge = delivery.whyTooLarge();
            if (whyTooLarge.isPresent()) {
                handler.refuse(delivery, delivery.records().get(0), whyTooLarge.get());
            } else {
                handler.handle(delivery);
            }
        } catch (Exception e) {
            member.end(delivery, false);
            throw e;
        } catch (Error e) {
            // A library that cannot load is not the records' fault, so their try is taken back. After any other error
            // the delivery is left unended, and counts as a death against its records.
            if (LinkFault.note(e).isPresent()) {
                member.end(delivery, false);
            }
            throw e;
        }
        member.end(delivery, true);
    }

    /** Runs on the keep-alive thread, for as long as the handling thread lives. */
    private void keepAlive(Membership member) {
        try {
            while (handlingThread.isAlive()) {
                handlingThread.join(KEEP_ALIVE_MILLIS);
                try {
                    if (LinkFault.needsRestart()) {
                        // This process is about to be restarted, perhaps by a kill. The records in hand are given
                        // back first, so that the kill does not count as a death against them.
                        stop();
                        member.withdraw();
                    }
                    member.keepAlive();
                } catch (KafkaException | IllegalStateException e) {
                    // With group.protocol=consumer, the client's own thread may take a partition away just as we
                    // pause it, and the client then throws IllegalStateException.
                    LOG.debug("A poll of {} failed; the handling thread reports it if it lasts", topic.kafkaName(), e);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Begins no more deliveries, and returns at once. To let several subscriptions finish their deliveries at the same
     * time, stop them all before closing any.
     */
    public void stop() {
        stopping = true;
    }

    /** Gives the delivery in hand {@code drain} to finish, withdraws it if it has not, and leaves the group. */
    public void close(Duration drain) {
        stop();
        try {
            if (membership == null) {
                handlingThread.interrupt();
            }
            handlingThread.join(Math.max(1, drain.toMillis()));
            Membership member = membership;
            if (member != null && handlingThread.isAlive()) {
                member.withdraw();
                handlingThread.join(WITHDRAWAL_PATIENCE.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        close(DEFAULT_DRAIN);
    }
}
