package org.anonvote.streaming.parcels;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.ClientRequest;
import org.apache.kafka.clients.ClientResponse;
import org.apache.kafka.clients.KafkaClient;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.internals.SubscriptionState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.errors.CorruptRecordException;
import org.apache.kafka.common.message.FetchResponseData;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.RecordBatch;
import org.apache.kafka.common.record.SimpleRecord;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.requests.FetchResponse;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes Kafka's consumer yield parcels. In each fetch response, before the consumer looks at it, every record batch
 * becomes the value of one uncompressed record at the batch's last offset. Positions, leaders, transactions and groups
 * remain the consumer's work.
 *
 * <p>The consumer has no public hook at that place, so this reaches into its private fields. The unit tests fail on a
 * version of the client that has other ones.
 */
public final class ParcelWrapping {
    private static final Logger LOG = LoggerFactory.getLogger(ParcelWrapping.class);

    private ParcelWrapping() {}

    public static Consumer<byte[], Parcel> consumer(Map<String, Object> properties) {
        Opener opener = new Opener();
        KafkaConsumer<byte[], Parcel> consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), opener);
        try {
            Object classic = field(consumer, "delegate").get(consumer);
            opener.positions =
                    (SubscriptionState) field(classic, "subscriptions").get(classic);
            Object network = field(classic, "client").get(classic);
            Field client = field(network, "client");
            client.set(network, wrapping((KafkaClient) client.get(network)));
            return consumer;
        } catch (ReflectiveOperationException e) {
            consumer.close();
            throw new IllegalStateException("This version of Kafka's client is not the one that anonvote needs", e);
        }
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    /**
     * The same client, but whoever waits for a fetch gets it wrapped. A request is exchanged only as it is sent: until
     * then the consumer holds it, and takes its callback to be of a class of its own.
     */
    private static Object wrapping(KafkaClient client) {
        InvocationHandler calls = (proxy, method, arguments) -> {
            if (method.getName().equals("send")
                    && arguments[0] instanceof ClientRequest request
                    && request.apiKey() == ApiKeys.FETCH) {
                arguments[0] = client.newClientRequest(
                        request.destination(),
                        request.requestBuilder(),
                        request.createdTimeMs(),
                        request.expectResponse(),
                        request.requestTimeoutMs(),
                        response -> request.callback().onComplete(wrapped(response)));
            }
            try {
                return method.invoke(client, arguments);
            } catch (InvocationTargetException e) {
                throw Objects.requireNonNullElse(e.getCause(), e);
            }
        };
        return Proxy.newProxyInstance(KafkaClient.class.getClassLoader(), new Class<?>[] {KafkaClient.class}, calls);
    }

    private static ClientResponse wrapped(ClientResponse response) {
        if (response.responseBody() instanceof FetchResponse fetch) {
            for (FetchResponseData.FetchableTopicResponse topic : fetch.data().responses()) {
                for (FetchResponseData.PartitionData partition : topic.partitions()) {
                    if (partition.records() instanceof MemoryRecords records) {
                        partition.setRecords(wrap(partition.partitionIndex(), records));
                    }
                }
            }
        }
        return response;
    }

    /** From a corrupt batch on, all stays as it is: the consumer stops there, and reports it. */
    static MemoryRecords wrap(int partition, MemoryRecords records) {
        List<ByteBuffer> pieces = new ArrayList<>();
        ByteBuffer rest = records.buffer();
        try {
            for (RecordBatch batch : records.batches()) {
                batch.ensureValid();
                ByteBuffer bytes = rest.slice(rest.position(), batch.sizeInBytes());
                pieces.add(batch.isControlBatch() ? bytes : wrap(partition, batch, bytes));
                rest.position(rest.position() + batch.sizeInBytes());
            }
        } catch (CorruptRecordException e) {
            LOG.debug("A corrupt record batch is left to the consumer", e);
        }
        pieces.add(rest);
        ByteBuffer all = ByteBuffer.allocate(
                pieces.stream().mapToInt(ByteBuffer::remaining).sum());
        pieces.forEach(all::put);
        return MemoryRecords.readableRecords(all.flip());
    }

    private static ByteBuffer wrap(int partition, RecordBatch batch, ByteBuffer bytes) {
        ByteBuffer value = ByteBuffer.allocate(Integer.BYTES + bytes.remaining());
        return MemoryRecords.withRecords(
                        RecordBatch.MAGIC_VALUE_V2,
                        batch.lastOffset(),
                        Compression.NONE,
                        TimestampType.CREATE_TIME,
                        batch.producerId(),
                        (short) Math.max(0, batch.producerEpoch()),
                        Math.max(0, batch.baseSequence()),
                        batch.partitionLeaderEpoch(),
                        batch.isTransactional(),
                        new SimpleRecord(
                                0, null, value.putInt(partition).put(bytes).flip()))
                .buffer();
    }

    /** The consumer calls it before it moves its position past the batch. */
    private static final class Opener implements Deserializer<Parcel> {
        private @Nullable SubscriptionState positions;

        @Override
        public Parcel deserialize(String topic, byte[] value) {
            ByteBuffer bytes = ByteBuffer.wrap(value);
            TopicPartition partition = new TopicPartition(topic, bytes.getInt());
            return new Parcel(
                    partition, bytes.slice(), Objects.requireNonNull(positions).position(partition).offset);
        }
    }
}
