package org.anonvote.ingest;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.Job;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.RecordSize;
import org.anonvote.streaming.SizeClass;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Streams a batch's jobs to Kafka, in constant memory, and logs that they are all there. */
final class JobPublisher {
    /** How often a long publication says that it goes on, so that it is not taken for an interrupted one. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(5);

    private final Kafka kafka;
    private final BatchLog log;
    private final ExpressRule expressRule;
    private final Map<SizeClass, Counter> submitted;

    JobPublisher(Kafka kafka, BatchLog log, ExpressRule expressRule, MeterRegistry metrics) {
        this.kafka = kafka;
        this.log = log;
        this.expressRule = expressRule;
        this.submitted = Stream.of(SizeClass.values())
                .collect(Collectors.toMap(
                        size -> size,
                        size -> Counter.builder("anonvote.jobs.submitted")
                                .description("Jobs written to Kafka")
                                .tag("size", size.label())
                                .register(metrics)));
    }

    /** Throws if jobs that were published now might never finish. */
    void requireSoundTopics() {
        kafka.requireSoundTopics();
    }

    /** Returns false if it was abandoned. A batch that is cancelled or deleted meanwhile needs no more jobs. */
    boolean publish(Batch batch, Submission submission, BooleanSupplier abandoned) {
        requireSoundTopics();
        Publication publication = new Publication(batch, expressRule.admits(batch), abandoned);
        try {
            submission.forEachJob(publication::send);
        } catch (CancellationException e) {
            return !log.refresh(batch).isUnpublished();
        }
        publication.finish(submission);
        return true;
    }

    private final class Publication {
        private final Batch batch;
        private final BooleanSupplier abandoned;
        private final boolean express;
        private final int smallPartitions;
        private final int largePartitions;
        private final Queue<Integer> oversized = new ConcurrentLinkedQueue<>();

        /** The broker refuses a whole record batch if one job unpacks to too much. These are sent again alone. */
        private final Set<Integer> suspects = ConcurrentHashMap.newKeySet();

        private final Semaphore answered = new Semaphore(0);
        private int sent;
        private volatile @Nullable Exception failure;
        private long heartbeatNanos = System.nanoTime();

        Publication(Batch batch, boolean express, BooleanSupplier abandoned) {
            this.batch = batch;
            this.express = express;
            this.smallPartitions = kafka.partitions(SizeClass.SMALL.topic(express));
            this.largePartitions = kafka.partitions(SizeClass.LARGE.topic(express));
            this.abandoned = abandoned;
            if (batch.stage() == Batch.Stage.INTERRUPTED) {
                log.move(batch, Batch.Stage.PUBLISHING);
            }
        }

        @SuppressWarnings(
                "FutureReturnValueIgnored") // The callback has the outcome; a million futures would fill the heap.
        void send(Job job) {
            requireNoFailure();
            if (abandoned.getAsBoolean() || !log.refresh(batch).isUnpublished()) {
                throw new CancellationException();
            }
            showProgress();
            int index = job.index();
            Counter counter = counterOf(job);
            sent++;
            kafka.producer(express).send(recordOf(job), (place, problem) -> {
                if (problem == null) {
                    counter.increment();
                } else if (problem instanceof RecordTooLargeException) {
                    oversized.add(index);
                } else if (problem instanceof InvalidRecordException) {
                    suspects.add(index);
                } else {
                    failure = problem;
                }
                answered.release();
            });
        }

        private void showProgress() {
            if (System.nanoTime() - heartbeatNanos > HEARTBEAT.toNanos()) {
                log.move(batch, Batch.Stage.PUBLISHING);
                heartbeatNanos = System.nanoTime();
            }
        }

        private Counter counterOf(Job job) {
            return Objects.requireNonNull(submitted.get(SizeClass.of(job.size())));
        }

        private ProducerRecord<byte[], byte[]> recordOf(Job job) {
            SizeClass size = SizeClass.of(job.size());
            // Dealt out in turn, from a start that differs between batches, so that every worker gets its share.
            int partition = Math.floorMod(
                    (batch.claim() >> 1) + job.index(), size == SizeClass.SMALL ? smallPartitions : largePartitions);
            return new Envelope(job.format(), batch.id(), batch.claim(), job.toJson())
                    .toRecord(size.topic(express), partition);
        }

        private void resendIfSuspect(Job job) {
            showProgress();
            if (!suspects.contains(job.index())) {
                return;
            }
            try {
                kafka.sendNow(recordOf(job));
                counterOf(job).increment();
            } catch (KafkaUnavailableException e) {
                if (!RecordSize.isTooLarge(e)) {
                    throw e;
                }
                oversized.add(job.index());
            }
        }

        void finish(Submission submission) {
            kafka.producer(express).flush();
            // A flush does not wait for records that the producer had to split into smaller batches.
            answered.acquireUninterruptibly(sent);
            requireNoFailure();
            if (!suspects.isEmpty()) {
                submission.forEachJob(this::resendIfSuspect);
            }
            for (int index : oversized) {
                Result result = Result.failed(
                        index,
                        "The job is larger than Kafka takes. Shorten its names and numbers, or raise ANONVOTE_MAX_RECORD_BYTES, and max.message.bytes and max.decompressed.message.bytes on the job topics.");
                kafka.sendNow(
                        new Envelope(batch.id(), batch.claim(), ResultJson.write(result)).toRecord(Topic.RESULTS, 0));
            }
            log.move(batch, Batch.Stage.PUBLISHED);
        }

        private void requireNoFailure() {
            if (failure != null) {
                throw new KafkaUnavailableException("Kafka did not take all jobs of the batch", failure);
            }
        }
    }
}
