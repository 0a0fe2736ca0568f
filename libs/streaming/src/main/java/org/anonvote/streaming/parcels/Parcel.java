package org.anonvote.streaming.parcels;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import org.anonvote.formats.text.Words;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.CompressionType;
import org.apache.kafka.common.record.DefaultRecordBatch;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.RecordBatch;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.utils.BufferSupplier;
import org.apache.kafka.common.utils.ByteUtils;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** One of Kafka's record batches, still compressed. It gives its records one at a time. */
public final class Parcel implements AutoCloseable {
    /** How much is kept of a key or value that is too large: enough to tell whose it is. */
    private static final int BEGINNING_BYTES = 64 << 10;

    private static final int SNAPPY_STREAM_MAGIC = 0x82534e41;
    private static final int SNAPPY_STREAM_HEADER_BYTES = 16;

    private final TopicPartition partition;
    private final ByteBuffer bytes;
    private final RecordBatch batch;
    private final long from;
    private @Nullable DataInputStream stream;
    private int left;

    /** @param from the consumer's position: Kafka sends a batch whole, though its front may have been read before */
    Parcel(TopicPartition partition, ByteBuffer bytes, long from) {
        this.partition = partition;
        this.bytes = bytes;
        this.batch = MemoryRecords.readableRecords(bytes).batches().iterator().next();
        this.from = from;
        this.left = Optional.ofNullable(batch.countOrNull()).orElse(1);
    }

    public TopicPartition partition() {
        return partition;
    }

    /** When its records were written. */
    public Instant time() {
        return Instant.ofEpochMilli(batch.maxTimestamp());
    }

    /** The next record, if there is one. It takes little more than {@code limit} bytes of heap, whatever it holds. */
    public Optional<Unpacked> next(int limit) {
        try {
            while (left > 0) {
                left--;
                Unpacked next = read(limit);
                if (next.record().offset() >= from) {
                    return Optional.of(next);
                }
            }
            close();
            return Optional.empty();
        } catch (IOException | RuntimeException e) {
            close();
            return Optional.of(new Unpacked(
                    record(batch.lastOffset(), batch.maxTimestamp(), KeyOrValue.ABSENT, KeyOrValue.ABSENT),
                    "The records from offset " + batch.baseOffset() + " to this one cannot all be unpacked: " + e));
        }
    }

    /** A key or a value, with the size that it has in full. */
    private record KeyOrValue(int size, byte @Nullable [] kept) {
        static final KeyOrValue ABSENT = new KeyOrValue(ConsumerRecord.NULL_SIZE, null);

        static KeyOrValue read(DataInputStream in, long limit) throws IOException {
            int size = ByteUtils.readVarint(in);
            if (size < 0) {
                return ABSENT;
            }
            byte[] kept = new byte[size <= limit ? size : Math.min(size, BEGINNING_BYTES)];
            in.readFully(kept);
            in.skipNBytes(size - kept.length);
            return new KeyOrValue(size, kept);
        }
    }

    /** Goes by the lengths of the fields, as the broker did when it checked them, and not by that of the record. */
    private Unpacked read(int limit) throws IOException {
        if (!(batch instanceof DefaultRecordBatch current)) {
            throw new IOException("they have the format of a Kafka older than 0.11");
        }
        DataInputStream in = stream == null ? open(current, limit) : stream;
        ByteUtils.readVarint(in); // the record's length
        in.readByte(); // attributes, of which there are none
        long created = current.baseTimestamp() + ByteUtils.readVarlong(in);
        long offset = batch.baseOffset() + ByteUtils.readVarint(in);
        int room = offset < from ? 0 : limit;
        KeyOrValue key = KeyOrValue.read(in, room);
        KeyOrValue value = KeyOrValue.read(in, (long) room - Math.max(0, key.size()));
        for (long part = 2L * ByteUtils.readVarint(in); part > 0; part--) {
            in.skipNBytes(ByteUtils.readVarint(in)); // a header's name or value
        }
        long time = batch.timestampType() == TimestampType.LOG_APPEND_TIME ? batch.maxTimestamp() : created;
        Unpacked whole = new Unpacked(record(offset, time, key, value), null);
        return whole.bytes() <= limit
                ? whole
                : new Unpacked(
                        whole.record(),
                        "The record unpacks to " + Words.count(whole.bytes())
                                + " bytes, and this service reads at most " + Words.count(limit) + ".");
    }

    private DataInputStream open(DefaultRecordBatch current, int limit) throws IOException {
        if (batch.compressionType() == CompressionType.SNAPPY && largestSnappyBlock() > limit) {
            throw new IOException("a block of them unpacks to more than " + Words.count(limit) + " bytes");
        }
        stream = new DataInputStream(current.recordInputStream(BufferSupplier.NO_CACHING));
        return stream;
    }

    /** Snappy alone unpacks blocks of any size at once. Java's clients send a stream of them, and others just one. */
    private long largestSnappyBlock() {
        ByteBuffer blocks = bytes.duplicate().position(bytes.position() + DefaultRecordBatch.RECORD_BATCH_OVERHEAD);
        if (blocks.getInt(blocks.position()) != SNAPPY_STREAM_MAGIC) {
            return Integer.toUnsignedLong(ByteUtils.readUnsignedVarint(blocks));
        }
        long largest = 0;
        while (blocks.hasRemaining()) {
            int length = blocks.getInt();
            if (length == SNAPPY_STREAM_MAGIC) {
                length = SNAPPY_STREAM_HEADER_BYTES - Integer.BYTES;
            } else {
                ByteBuffer block = blocks.slice(blocks.position(), length);
                largest = Math.max(largest, Integer.toUnsignedLong(ByteUtils.readUnsignedVarint(block)));
            }
            blocks.position(blocks.position() + length);
        }
        return largest;
    }

    private ConsumerRecord<byte[], byte[]> record(long offset, long time, KeyOrValue key, KeyOrValue value) {
        return new ConsumerRecord<>(
                partition.topic(),
                partition.partition(),
                offset,
                time,
                batch.timestampType(),
                key.size(),
                value.size(),
                key.kept(),
                value.kept(),
                new RecordHeaders(),
                Optional.empty());
    }

    /** Frees the codec's native memory. A parcel that was never opened, or was read to its end, holds none. */
    @Override
    public void close() {
        left = 0;
        Utils.closeQuietly(stream, "a record batch");
        stream = null;
    }
}
