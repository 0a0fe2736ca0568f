package org.anonvote.streaming;

import io.micrometer.core.instrument.Counter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies the unusable records of one topic to the topic of dead letters, where people can look at them. Each copy has
 * the record's key and value, and headers with the reason and the record's topic, partition and offset.
 */
final class DeadLetters {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetters.class);
    private static final int MAX_REASON_CHARS = 4_000;
    private static final int TRUNCATED_BYTES = 64 << 10;
    private static final int TRUNCATED_KEY_BYTES = 1 << 10;

    private final Kafka kafka;
    private final Counter count;

    DeadLetters(Kafka kafka, Topic source) {
        this.kafka = kafka;
        this.count = Counter.builder("anonvote.dead.letters")
                .description("Records moved to the dead letters, by the topic that they came from")
                .tag("topic", source.kafkaName())
                .register(kafka.metrics());
    }

    /**
     * Returns once Kafka holds the dead letter.
     *
     * @param isComplete false if only the record's beginning was kept when it was fetched
     */
    void send(ConsumerRecord<byte[], byte[]> record, String reason, boolean isComplete) {
        String shortReason = reason.substring(0, Math.min(reason.length(), MAX_REASON_CHARS));
        if (!isComplete || !sendWhole(record, shortReason)) {
            // The letter has only the record's beginning, but its headers say where the whole record is.
            ProducerRecord<byte[], byte[]> letter = letter(
                    record,
                    atMost(TRUNCATED_KEY_BYTES, record.key()),
                    atMost(TRUNCATED_BYTES, record.value()),
                    shortReason);
            header(letter, "truncated", true);
            kafka.sendNow(letter);
        }
        count.increment();
        LOG.warn(
                "{}-{}@{} went to the dead letters: {}",
                record.topic(),
                record.partition(),
                record.offset(),
                shortReason.replaceAll("\\p{Cntrl}", " "));
    }

    /** Returns false if Kafka refuses the letter for its size, as it may for a record that came in well compressed. */
    private boolean sendWhole(ConsumerRecord<byte[], byte[]> record, String reason) {
        try {
            kafka.sendNow(letter(record, record.key(), record.value(), reason));
            return true;
        } catch (KafkaUnavailableException e) {
            if (RecordSize.isTooLarge(e)) {
                return false;
            }
            throw e;
        }
    }

    private static ProducerRecord<byte[], byte[]> letter(
            ConsumerRecord<byte[], byte[]> record, byte @Nullable [] key, byte @Nullable [] value, String reason) {
        ProducerRecord<byte[], byte[]> letter = new ProducerRecord<>(Topic.DEAD_LETTERS.kafkaName(), key, value);
        header(letter, "reason", reason);
        header(letter, "topic", record.topic());
        header(letter, "partition", record.partition());
        header(letter, "offset", record.offset());
        return letter;
    }

    private static byte @Nullable [] atMost(int length, byte @Nullable [] bytes) {
        return bytes == null || bytes.length <= length ? bytes : Arrays.copyOf(bytes, length);
    }

    private static void header(ProducerRecord<byte[], byte[]> letter, String name, Object value) {
        letter.headers().add(name, value.toString().getBytes(StandardCharsets.UTF_8));
    }
}
