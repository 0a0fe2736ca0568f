package org.anonvote.streaming;

import java.time.Duration;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Works through a topic as a member of its group, at least once. A handler may take as long as it needs: a second
 * thread goes on polling meanwhile, so {@code max.poll.interval.ms} never evicts a busy member.
 */
public final class Subscription implements AutoCloseable {
    public static final Duration DEFAULT_DRAIN = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);
    private static final Duration WITHDRAWAL = Duration.ofSeconds(3);
    private static final long KEEP_ALIVE_MILLIS = 250;

    /** Handles records, which must be safe to do twice. */
    @FunctionalInterface
    public interface Handler {
        /** Returning commits the records. After an exception they are delivered again, with a pause between tries. */
        void handle(Delivery delivery) throws Exception;

        /** Takes the place of {@link #handle} for a record that is too large, of which only the beginning is kept. */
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
    private final Thread thread;
    private volatile @Nullable Membership membership;
    private volatile boolean stopping;

    private Subscription(Kafka kafka, Topic topic, int maxRecords, Handler handler) {
        this.kafka = kafka;
        this.topic = topic;
        this.maxRecords = maxRecords;
        this.handler = handler;
        this.deadLetters = new DeadLetters(kafka, topic);
        this.backoff = new Backoff(LOG, "Working through " + topic.kafkaName());
        // A series must exist before its first increase, or a rate misses that.
        kafka.gaps(topic);
        this.thread = new Thread(this::run, topic.kafkaName());
    }

    /** @param maxRecords the most records in one delivery */
    public static Subscription start(Kafka kafka, Topic topic, int maxRecords, Handler handler) {
        Subscription subscription = new Subscription(kafka, topic, maxRecords, handler);
        subscription.thread.setDaemon(true);
        subscription.thread.start();
        return subscription;
    }

    /** False once its thread has died, which only a restart mends. */
    public boolean isAlive() {
        return stopping || thread.isAlive();
    }

    public Topic topic() {
        return topic;
    }

    /** Whether it has joined its group. */
    public boolean isReady() {
        Membership member = membership;
        return !stopping && member != null && member.hasJoined();
    }

    /** Why it gets no further, while it does not. */
    public Optional<String> trouble() {
        return backoff.trouble();
    }

    private void run() {
        try {
            kafka.awaitTopics();
            // Ingest takes a member of an express group as the promise that its topic is read.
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
        Thread keeper = new Thread(() -> keepAlive(member), topic.kafkaName() + "-keep-alive");
        keeper.setDaemon(true);
        keeper.start();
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
            Optional<String> defect = delivery.defect();
            if (defect.isPresent()) {
                handler.refuse(delivery, delivery.records().get(0), defect.get());
            } else {
                handler.handle(delivery);
            }
        } catch (Exception e) {
            member.end(delivery, false);
            throw e;
        } catch (Error e) {
            // Any other error counts as a death against the records in hand.
            if (LinkFault.note(e).isPresent()) {
                member.end(delivery, false);
            }
            throw e;
        }
        member.end(delivery, true);
    }

    private void keepAlive(Membership member) {
        try {
            while (thread.isAlive()) {
                thread.join(KEEP_ALIVE_MILLIS);
                try {
                    if (LinkFault.needsRestart()) {
                        // The restart may be a kill, which would count as a death against the records in hand.
                        stop();
                        member.withdraw();
                    }
                    member.keepAlive();
                } catch (KafkaException | IllegalStateException e) {
                    // Under the consumer protocol, the client's own thread may take a partition away as it is paused.
                    LOG.debug("A poll of {} failed; the handling thread reports it if it lasts", topic.kafkaName(), e);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Takes no more records. Several subscriptions drain side by side if each is stopped before any is closed. */
    public void stop() {
        stopping = true;
    }

    /** Gives the delivery in hand {@code drain} to finish, withdraws it if it has not, and leaves the group. */
    public void close(Duration drain) {
        stop();
        try {
            if (membership == null) {
                thread.interrupt();
            }
            thread.join(Math.max(1, drain.toMillis()));
            Membership member = membership;
            if (member != null && thread.isAlive()) {
                member.withdraw();
                thread.join(WITHDRAWAL.toMillis());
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
