package org.anonvote.streaming.parcels;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.record.CompressionType;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.RecordBatch;
import org.apache.kafka.common.record.SimpleRecord;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParcelTest {
    private static final TopicPartition PARTITION = new TopicPartition("topic", 3);
    private static final int LIMIT = 100_000;

    private static SimpleRecord record(String key, int valueBytes) {
        byte[] value = new byte[valueBytes];
        Arrays.fill(value, (byte) 'x');
        Header[] headers = {new RecordHeader("long", new byte[2 * LIMIT]), new RecordHeader("none", null)};
        return new SimpleRecord(1_000 + valueBytes, key.getBytes(UTF_8), value, headers);
    }

    private static MemoryRecords batch(CompressionType codec, SimpleRecord... records) {
        return MemoryRecords.withRecords(40, Compression.of(codec).build(), records);
    }

    private static List<Unpacked> unpack(ByteBuffer batch, long from, int limit) {
        Parcel parcel = new Parcel(PARTITION, batch, from);
        List<Unpacked> all = new ArrayList<>();
        for (Optional<Unpacked> next = parcel.next(limit); next.isPresent(); next = parcel.next(limit)) {
            all.add(next.get());
        }
        return all;
    }

    @ParameterizedTest
    @EnumSource
    void aRecordOverTheLimitIsCutAndItsNeighboursAreWhole(CompressionType codec) {
        MemoryRecords batch = batch(
                codec,
                record("read before", 5),
                record("a", LIMIT - 1),
                record("b", LIMIT),
                new SimpleRecord(7, (byte[]) null, null));

        List<Unpacked> records = unpack(batch.buffer(), 41, LIMIT);

        assertThat(records).extracting(each -> each.record().offset()).containsExactly(41L, 42L, 43L);
        assertThat(records.get(0).defect()).isNull();
        assertThat(records.get(0).record().value()).hasSize(LIMIT - 1).containsOnly('x');
        assertThat(records.get(0).record().timestamp()).isEqualTo(1_000 + LIMIT - 1);
        assertThat(records.get(1).defect()).contains("100,001 bytes", "at most 100,000");
        assertThat(records.get(1).record().key()).asString().isEqualTo("b");
        assertThat(records.get(1).record().value()).hasSize(64 << 10);
        assertThat(records.get(2).defect()).isNull();
        assertThat(records.get(2).record().value()).isNull();
    }

    @Test
    void aSnappyBlockOverTheLimitIsNotOpened() {
        assertThat(unpack(batch(CompressionType.SNAPPY, record("a", 10)).buffer(), 0, 1_000))
                .singleElement()
                .satisfies(only -> assertThat(only.defect()).contains("a block of them unpacks to more than 1,000"));
    }

    @Test
    void aBatchThatCannotBeUnpackedEndsInOneDefectAtItsLastOffset() {
        ByteBuffer bytes =
                batch(CompressionType.ZSTD, record("a", 10), record("b", 10)).buffer();
        bytes.putLong(61, 0);

        assertThat(unpack(bytes, 0, LIMIT)).singleElement().satisfies(only -> {
            assertThat(only.record().offset()).isEqualTo(41);
            assertThat(only.defect()).contains("from offset 40");
        });
    }

    @Test
    void aWrappedBatchIsOnePlainRecordOfTheSameTransaction() {
        MemoryRecords sent = MemoryRecords.withRecords(
                RecordBatch.MAGIC_VALUE_V2,
                40,
                Compression.zstd().build(),
                TimestampType.CREATE_TIME,
                9,
                (short) 2,
                0,
                5,
                true,
                record("a", 10_000_000),
                record("b", 10));

        RecordBatch wrapper = ParcelWrapping.wrap(3, sent).batches().iterator().next();

        assertThat(wrapper.isCompressed()).isFalse();
        assertThat(wrapper.sizeInBytes()).isLessThan(sent.sizeInBytes() + 100);
        assertThat(wrapper)
                .singleElement()
                .satisfies(only -> assertThat(only.offset()).isEqualTo(41));
        assertThat(wrapper.isTransactional()).isTrue();
        assertThat(wrapper.producerId()).isEqualTo(9);
        assertThat(wrapper.partitionLeaderEpoch()).isEqualTo(5);
    }

    @Test
    void aCorruptBatchIsLeftForTheConsumerToReport() {
        MemoryRecords sent = batch(CompressionType.NONE, record("a", 10));
        sent.buffer().put(70, (byte) 1);

        assertThat(ParcelWrapping.wrap(3, sent)).isEqualTo(sent);
    }

    /** A consumer connects only when it is used. */
    @Test
    void thisVersionOfKafkasClientCanBeMadeToWrap() {
        try (Consumer<byte[], Parcel> consumer = ParcelWrapping.consumer(Map.of("bootstrap.servers", "127.0.0.1:1"))) {
            assertThat(consumer.assignment()).isEmpty();
        }
    }
}
