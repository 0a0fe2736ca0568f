package org.anonvote.aggregator.reconciliation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.queues.OffsetRange;
import org.anonvote.streaming.queues.RecordScan;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Queues the open jobs that Kafka still holds once more, byte for byte, so that it works for any format of job. */
final class Requeuing {
    private final Kafka kafka;
    private final OpenJobs open;
    private final Map<String, Long> partitionsByTopic;
    private final Semaphore answered = new Semaphore(0);
    private int sent;
    private volatile @Nullable Exception failure;

    private Requeuing(Kafka kafka, OpenJobs open, List<OffsetRange> jobs) {
        this.kafka = kafka;
        this.open = open;
        this.partitionsByTopic = jobs.stream()
                .collect(Collectors.groupingBy(range -> range.partition().topic(), Collectors.counting()));
    }

    /**
     * Returns once Kafka holds the jobs, so that the next look at the queues finds them waiting.
     *
     * @param jobs a range for every partition of every topic of jobs
     */
    static void of(List<OffsetRange> jobs, RecordScan scan, OpenJobs open, Kafka kafka) {
        if (open.isEmpty()) {
            return;
        }
        Requeuing requeuing = new Requeuing(kafka, open, jobs);
        try {
            scan.read(jobs, requeuing::take);
        } finally {
            kafka.producer().flush();
            // A flush does not wait for records that the producer had to split into smaller batches.
            requeuing.answered.acquireUninterruptibly(requeuing.sent);
        }
        if (requeuing.failure != null) {
            throw new KafkaUnavailableException("Kafka did not take the jobs that are to run again", requeuing.failure);
        }
    }

    /** Returns whether to go on. */
    private boolean take(ConsumerRecord<byte[], byte[]> record) {
        Optional<OpenJobs.OpenJob> job = open.jobOf(record);
        job.ifPresent(found -> send(record, found));
        return failure == null && (job.isEmpty() || job.get().attempt().hasOpenJobs() || !open.isEmpty());
    }

    @SuppressWarnings(
            "FutureReturnValueIgnored") // The callback has the outcome; a million futures would fill the heap.
    private void send(ConsumerRecord<byte[], byte[]> record, OpenJobs.OpenJob job) {
        // Each try deals a job to the next partition, as the worker of this one may be what loses it.
        long partitions = Objects.requireNonNull(partitionsByTopic.get(record.topic()));
        int partition = (int) (((long) job.index() + job.attempt().number()) % partitions);
        kafka.producer()
                .send(
                        new ProducerRecord<>(record.topic(), partition, record.key(), record.value()),
                        (place, problem) -> {
                            // A job that Kafka no longer takes must not hold up the others. Its tries run out in the
                            // end.
                            if (problem instanceof RetriableException || problem instanceof AuthorizationException) {
                                failure = problem;
                            }
                            answered.release();
                        });
        sent++;
        job.settle(Remedy.RUN_AGAIN);
    }
}
