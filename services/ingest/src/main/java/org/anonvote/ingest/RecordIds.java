package org.anonvote.ingest;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import org.anonvote.experiments.BatchOptions;
import org.anonvote.model.InvalidInputException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The id that a submission over Kafka goes by. */
final class RecordIds {
    private static final JsonFactory JSON = new JsonFactory();

    private RecordIds() {}

    /** Where its sender will look for the rejection. */
    static String ofRefused(ConsumerRecord<byte[], byte[]> record) {
        return key(record)
                .or(() -> statedId(record.value()))
                .filter(RecordIds::isId)
                .orElse(ofPlace(record));
    }

    static Optional<String> key(ConsumerRecord<byte[], byte[]> record) {
        return Optional.ofNullable(record.key())
                .filter(key -> key.length > 0)
                .map(key -> new String(key, StandardCharsets.UTF_8));
    }

    /** The id of a record that gives none. It is the same each time that the record is read. */
    static String ofPlace(ConsumerRecord<byte[], byte[]> record) {
        return "kafka-" + record.partition() + "-" + record.offset() + "-"
                + Long.toString(record.timestamp(), Character.MAX_RADIX);
    }

    /** The id in a refused document, where it can be read that far. */
    private static Optional<String> statedId(byte @Nullable [] document) {
        try (JsonParser json = JSON.createParser(Objects.requireNonNullElse(document, new byte[0]))) {
            if (json.nextToken() == JsonToken.START_OBJECT) {
                for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                    if (json.nextToken() == JsonToken.VALUE_STRING && name.equals("id")) {
                        return Optional.of(json.getText());
                    }
                    json.skipChildren();
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static boolean isId(String text) {
        try {
            BatchOptions.requireId(text);
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }
}
