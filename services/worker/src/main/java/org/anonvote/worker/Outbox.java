package org.anonvote.worker;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.result.Status;
import org.anonvote.streaming.Backoff;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.Topic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The results of one delivery on their way to Kafka. It keeps them until they arrive, so an outage costs no second solve. */
final class Outbox {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    private record Letter(Envelope job, int index, Status status, int partition, byte[] document) {
        ProducerRecord<byte[], byte[]> toRecord() {
            return job.with(document).toRecord(Topic.RESULTS, partition);
        }

        Letter tooLarge() {
            String reason =
                    "The result has " + document.length + " bytes, more than Kafka takes. Raise max.message.bytes on "
                            + Topic.RESULTS.kafkaName() + ", or solve this environment with `anonvote solve`.";
            return new Letter(job, index, Status.FAILED, partition, ResultJson.write(Result.failed(index, reason)));
        }
    }

    private record Posted(Letter letter, Future<?> receipt) {}

    private final Kafka kafka;
    private final LaneMetrics metrics;
    private final int partitions;
    private final Queue<Posted> posted = new ConcurrentLinkedQueue<>();

    Outbox(Kafka kafka, LaneMetrics metrics) {
        this.kafka = kafka;
        this.metrics = metrics;
        this.partitions = kafka.partitions(Topic.RESULTS);
    }

    /** Jobs from one partition answer on one partition, which makes for few and full batches of records. */
    void send(Envelope job, Result result, int jobPartition) {
        Letter letter =
                new Letter(job, result.index(), result.status(), jobPartition % partitions, ResultJson.write(result));
        posted.add(new Posted(letter, kafka.producer().send(letter.toRecord())));
    }

    /** Returns once Kafka holds every result, or once they are no longer ours to deliver. */
    void drain(BooleanSupplier withdrawn) throws InterruptedException {
        kafka.producer().flush();
        for (Posted each : posted) {
            try {
                each.receipt().get();
                metrics.finished(each.letter().status());
            } catch (ExecutionException e) {
                insist(each.letter(), withdrawn);
            }
        }
    }

    private void insist(Letter letter, BooleanSupplier withdrawn) throws InterruptedException {
        Backoff backoff = new Backoff(LOG, "Sending a result");
        while (!withdrawn.getAsBoolean()) {
            try {
                resend(letter);
                backoff.succeeded();
                return;
            } catch (KafkaUnavailableException e) {
                backoff.failed(e);
            }
        }
    }

    /** Sent alone, a result that Kafka finds too large is known to be so itself. */
    private void resend(Letter letter) {
        Letter sent = letter;
        try {
            kafka.sendNow(letter.toRecord());
        } catch (KafkaUnavailableException e) {
            if (!(e.getCause() instanceof RecordTooLargeException)) {
                throw e;
            }
            sent = letter.tooLarge();
            kafka.sendNow(sent.toRecord());
        }
        metrics.finished(sent.status());
    }
}
