package org.anonvote.worker;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultStatus;
import org.anonvote.streaming.Delivery;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.RecordSize;
import org.anonvote.streaming.Topic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The results of one delivery on their way to Kafka. It keeps them until they arrive, so an outage costs no second solve. */
final class Outbox {
    private record Letter(Envelope result, int index, ResultStatus status, int partition) {
        ProducerRecord<byte[], byte[]> toRecord() {
            return result.toRecord(Topic.RESULTS, partition);
        }

        Letter tooLarge() {
            String reason = "The result has " + result.document().length
                    + " bytes, more than Kafka takes. Raise ANONVOTE_MAX_RECORD_BYTES, and max.message.bytes and max.decompressed.message.bytes on "
                    + Topic.RESULTS.kafkaName() + ", or solve this environment with `anonvote solve`.";
            return new Letter(result.with(Result.failed(index, reason)), index, ResultStatus.FAILED, partition);
        }
    }

    private record Posted(Letter letter, Future<?> receipt) {}

    private final Kafka kafka;
    private final LaneMetrics metrics;
    private final Producer<byte[], byte[]> producer;
    private final int partitions;

    /** Of the topic that gets a copy of each result; 0 if none does. */
    private final int expressPartitions;

    private final Queue<Posted> posted = new ConcurrentLinkedQueue<>();

    Outbox(Kafka kafka, LaneMetrics metrics, boolean express) {
        this.kafka = kafka;
        this.metrics = metrics;
        this.producer = kafka.producer(express);
        this.partitions = kafka.partitions(Topic.RESULTS);
        this.expressPartitions =
                express && kafka.offers(Topic.EXPRESS_RESULTS) ? kafka.partitions(Topic.EXPRESS_RESULTS) : 0;
    }

    /** Jobs from one partition answer on one partition, which makes for few and full batches of records. */
    @SuppressWarnings("FutureReturnValueIgnored") // Without its express copy, a result is only stored later.
    void send(Envelope job, Result result, int jobPartition) {
        Letter letter = new Letter(job.with(result), result.index(), result.status(), jobPartition % partitions);
        if (expressPartitions > 0) {
            producer.send(letter.result().toRecord(Topic.EXPRESS_RESULTS, jobPartition % expressPartitions));
        }
        posted.add(new Posted(letter, producer.send(letter.toRecord())));
    }

    /** Returns once Kafka holds every result, or once they are no longer ours to deliver. */
    void drain(Delivery delivery) throws InterruptedException {
        producer.flush();
        for (Posted each : posted) {
            try {
                each.receipt().get();
                metrics.finished(each.letter().status());
            } catch (ExecutionException e) {
                insist(each.letter(), delivery);
            }
        }
    }

    private void insist(Letter letter, Delivery delivery) throws InterruptedException {
        while (!delivery.isWithdrawn()) {
            try {
                resend(letter);
                return;
            } catch (KafkaUnavailableException e) {
                delivery.pauseAfter(e);
            }
        }
    }

    /** Sent alone, a result that Kafka finds too large is known to be so itself. */
    private void resend(Letter letter) {
        Letter sent = letter;
        try {
            kafka.sendNow(letter.toRecord());
        } catch (KafkaUnavailableException e) {
            if (!RecordSize.isTooLarge(e)) {
                throw e;
            }
            sent = letter.tooLarge();
            kafka.sendNow(sent.toRecord());
        }
        metrics.finished(sent.status());
    }
}
