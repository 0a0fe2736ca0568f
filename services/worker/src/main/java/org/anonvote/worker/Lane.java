package org.anonvote.worker;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import org.anonvote.formats.Job;
import org.anonvote.formats.UnknownFieldException;
import org.anonvote.formats.result.Result;
import org.anonvote.streaming.Delivery;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.SizeClass;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.worker.JobReader.Assignment;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the jobs of one size class on threads of its own. A delivery is done when Kafka holds all of its results. Small
 * express jobs run beside the ordinary ones. Large ones take turns with them, as one round may fill the heap.
 */
final class Lane implements Subscription.Handler {
    private static final Logger LOG = LoggerFactory.getLogger(Lane.class);
    private static final int SMALL_RECORDS = 500;
    private static final int LARGE_RECORDS = 100;

    /** The status with which the JVM itself exits under {@code -XX:+ExitOnOutOfMemoryError}. */
    private static final int OUT_OF_MEMORY_STATUS = 3;

    private final SizeClass size;
    private final Kafka kafka;
    private final JobReader reader;
    private final LimitedJobRunner jobRunner;
    private final Capacity capacity;
    private final Quarantine quarantine;
    private final LaneMetrics metrics;
    private final ExecutorService threads;
    private final Semaphore turns;

    Lane(
            SizeClass size,
            Kafka kafka,
            JobReader reader,
            LimitedJobRunner jobRunner,
            Capacity capacity,
            Quarantine quarantine,
            LaneMetrics metrics) {
        this.size = size;
        this.kafka = kafka;
        this.reader = reader;
        this.jobRunner = jobRunner;
        this.capacity = capacity;
        this.quarantine = quarantine;
        this.metrics = metrics;
        this.turns = new Semaphore(size == SizeClass.SMALL ? 2 : 1, true);
        this.threads = Executors.newFixedThreadPool(turns.availablePermits() * capacity.threads(), task -> {
            Thread thread = new Thread(task, "anonvote-solve-" + size.label());
            thread.setDaemon(true);
            return thread;
        });
    }

    int maxRecords() {
        return size == SizeClass.SMALL ? SMALL_RECORDS : LARGE_RECORDS;
    }

    @Override
    public void handle(Delivery delivery) throws InterruptedException, ExecutionException {
        if (quarantine.isUnreadable(delivery.deaths())) {
            refuse(
                    delivery,
                    delivery.records().get(0),
                    quarantine.verdict(delivery.deaths()).orElseThrow());
            return;
        }
        // One record needs no round, and might be too heavy to read before the try is counted.
        if (size == SizeClass.LARGE && delivery.records().size() > 1) {
            delivery.keepFirst(roundLength(delivery.records()));
        }
        Outbox outbox = new Outbox(
                kafka,
                metrics,
                delivery.records().get(0).topic().equals(size.topic(true).kafkaName()));
        turns.acquire();
        try {
            runCounted(delivery, outbox);
        } finally {
            turns.release();
        }
        outbox.drain(delivery);
    }

    private void runCounted(Delivery delivery, Outbox outbox) throws InterruptedException, ExecutionException {
        Lock lock = quarantine.lock(delivery.deaths());
        lock.lockInterruptibly();
        try {
            delivery.begin();
            runAll(delivery, outbox);
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void refuse(Delivery delivery, ConsumerRecord<byte[], byte[]> record, String reason) {
        Envelope.failure(record.value(), reason)
                .ifPresent(failure -> kafka.sendNow(failure.toRecord(Topic.RESULTS, 0)));
        delivery.deadLetter(record, reason);
    }

    private int roundLength(List<ConsumerRecord<byte[], byte[]>> records) {
        Capacity.Load load = capacity.newLoad();
        for (int length = 0; length < records.size(); length++) {
            try {
                Optional<Assignment> assignment =
                        reader.read(Envelope.read(records.get(length).value()));
                if (assignment.isPresent() && !load.admit(assignment.get().job())) {
                    return length;
                }
            } catch (UnreadableRecordException | UnknownFieldException e) {
                LOG.debug("An unreadable record takes no room in a round", e);
            }
        }
        return records.size();
    }

    private void runAll(Delivery delivery, Outbox outbox) throws InterruptedException, ExecutionException {
        List<ConsumerRecord<byte[], byte[]>> records = delivery.records();
        AtomicInteger next = new AtomicInteger();
        Callable<Object> runner = Executors.callable(() -> {
            for (int i = next.getAndIncrement();
                    i < records.size() && !delivery.isWithdrawn();
                    i = next.getAndIncrement()) {
                run(records.get(i), delivery, outbox);
            }
        });
        for (Future<Object> done :
                threads.invokeAll(Collections.nCopies(Math.min(capacity.threads(), records.size()), runner))) {
            try {
                done.get();
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error fatal) {
                    throw fatal;
                }
                throw e;
            }
        }
    }

    private void run(ConsumerRecord<byte[], byte[]> record, Delivery delivery, Outbox outbox) {
        try {
            Envelope envelope = Envelope.read(record.value());
            Optional<Result> result = resultOf(envelope, delivery);
            if (result.isPresent()) {
                outbox.send(envelope, result.get(), record.partition());
            } else if (!delivery.isWithdrawn()) {
                metrics.skipped();
            }
        } catch (UnreadableRecordException e) {
            delivery.deadLetter(record, e.reason());
        } catch (OutOfMemoryError e) {
            // Any thread may have been hit, so nothing here can be trusted. The crash is counted against the job.
            try {
                LOG.error("Out of memory on the job at {}-{}@{}", record.topic(), record.partition(), record.offset());
            } finally {
                Runtime.getRuntime().halt(OUT_OF_MEMORY_STATUS);
            }
        }
    }

    /** Empty if the job is no longer wanted, or no longer ours. */
    private Optional<Result> resultOf(Envelope envelope, Delivery delivery) throws UnreadableRecordException {
        try {
            return reader.read(envelope).flatMap(assignment -> {
                Job job = assignment.job();
                Optional<String> verdict = quarantine.verdict(delivery.deaths());
                if (verdict.isEmpty()) {
                    return jobRunner.solve(
                            job,
                            () -> delivery.isWithdrawn() || !assignment.wanted().getAsBoolean(),
                            metrics);
                }
                LOG.error(
                        "Gave up job {} of batch {} after {} deaths", job.index(), envelope.batch(), delivery.deaths());
                return Optional.of(Result.failed(job, verdict.get()));
            });
        } catch (UnknownFieldException e) {
            return Optional.of(Result.failed(e.index(), String.valueOf(e.getMessage())));
        }
    }
}
