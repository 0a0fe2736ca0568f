package org.anonvote.streaming;

import io.micrometer.core.instrument.Counter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets aside the records of one topic that cannot be used, each with its key, its bytes, its place and the reason. */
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

    /** Returns once Kafka holds the dead letter. */
    void send(ConsumerRecord<byte[], byte[]> record, String reason, boolean whole) {
        String brief = reason.substring(0, Math.min(reason.length(), MAX_REASON_CHARS));
        if (!whole || !sendWhole(record, brief)) {
            // Its place still leads to the whole of it.
            ProducerRecord<byte[], byte[]> letter = letter(
                    record, atMost(TRUNCATED_KEY_BYTES, record.key()), atMost(TRUNCATED_BYTES, record.value()), brief);
            header(letter, "truncated", true);
            kafka.sendNow(letter);
        }
        count.increment();
        LOG.warn(
                "{}-{}@{} went to the dead letters: {}",
                record.topic(),
                record.partition(),
                record.offset(),
                brief.replaceAll("\\p{Cntrl}", " "));
    }

    /** A record that came in compressed may not fit. */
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
