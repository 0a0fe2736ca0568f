package org.anonvote.streaming;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anonvote.experiments.BatchOptions;
import org.anonvote.formats.RecordFormat;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.model.InvalidInputException;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A record between services: a job, a result or a batch event, with the batch that it belongs to. On a topic it is one
 * JSON object, in which {@code format}, {@code batch} and {@code claim} come before the document's own fields. So it is
 * plain JSON to outside readers, and the document is wrapped and unwrapped without being parsed.
 *
 * @param format the oldest {@link RecordFormat} that can express the document
 * @param batch the batch's id
 * @param claim the number that tells apart the batches that have had this id
 * @param document a JSON object with at least one field, whose first byte is its opening brace
 */
public record Envelope(int format, String batch, long claim, byte[] document) {
    static final JsonFactory JSON =
            JsonFactory.builder().disable(JsonFactory.Feature.CHARSET_DETECTION).build();

    /** Wraps a document in the first format, which every release reads. */
    public Envelope(String batch, long claim, byte[] document) {
        this(RecordFormat.FIRST, batch, claim, document);
    }

    /** Unwraps a record. Only the three fields in front are checked; {@link #wholeDocument} checks the rest. */
    public static Envelope read(byte @Nullable [] value) throws UnreadableRecordException {
        if (value == null || value.length == 0) {
            throw new UnreadableRecordException("The record is empty.");
        }
        try (JsonParser json = JSON.createParser(value)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw new UnreadableRecordException("The record is not a JSON object.");
            }
            int format = readableFormat(nextField(json, "format"));
            String batch = nextField(json, "batch");
            BatchOptions.requireId(batch);
            long claim = HexFormat.fromHexDigitsToLong(nextField(json, "claim"));
            if (json.nextToken() != JsonToken.FIELD_NAME) {
                throw new UnreadableRecordException("The record has nothing after its claim.");
            }
            int firstField = (int) json.currentTokenLocation().getByteOffset();
            byte[] document = Arrays.copyOfRange(value, firstField - 1, value.length);
            document[0] = '{';
            return new Envelope(format, batch, claim, document);
        } catch (InvalidInputException e) {
            throw new UnreadableRecordException("The record's batch is not an id: " + e.problem() + ".");
        } catch (IllegalArgumentException e) {
            throw new UnreadableRecordException("The record's claim is not 16 hexadecimal digits.");
        } catch (IOException e) {
            throw notJson(e);
        }
    }

    private static UnreadableRecordException notJson(IOException e) {
        String cause = e instanceof JsonProcessingException fault ? fault.getOriginalMessage() : e.getMessage();
        return new UnreadableRecordException("The record is not JSON: " + cause);
    }

    /** Reads the parser's next field, which must have this name, and returns its value as text. */
    static String nextField(JsonParser json, String name) throws IOException, UnreadableRecordException {
        if (!name.equals(json.nextFieldName()) || !json.nextToken().isScalarValue()) {
            throw new UnreadableRecordException("The record has no \"" + name
                    + "\" where it is due: a record begins with its format version, batch and claim.");
        }
        return json.getText();
    }

    private static int readableFormat(String format) throws UnreadableRecordException {
        return IntStream.rangeClosed(RecordFormat.FIRST, RecordFormat.LATEST)
                .filter(known -> format.equals(String.valueOf(known)))
                .findAny()
                .orElseThrow(() -> new UnreadableRecordException(
                        "The record has format version %.20s, but this release reads versions %d to %d."
                                .formatted(format, RecordFormat.FIRST, RecordFormat.LATEST)));
    }

    /**
     * Returns the document on one line, having checked that it is valid JSON to its end. Stored results are copied into
     * answers and exports unparsed, so one that was cut short would spoil every answer that held it.
     */
    public byte[] wholeDocument() throws UnreadableRecordException {
        try (JsonParser json = JSON.createParser(document)) {
            json.nextToken();
            json.skipChildren();
            boolean breaksLines = json.currentLocation().getLineNr() > 1;
            if (json.nextToken() != null) {
                throw new UnreadableRecordException("The record goes on after its document.");
            }
            return breaksLines || document[document.length - 1] != '}' ? withoutLineBreaks() : document;
        } catch (IOException e) {
            throw notJson(e);
        }
    }

    /** Replaces line breaks with spaces. That is safe, as valid JSON has them only between its tokens. */
    private byte[] withoutLineBreaks() {
        byte[] line = document.clone();
        for (int i = 0; i < line.length; i++) {
            if (line[i] == '\n' || line[i] == '\r') {
                line[i] = ' ';
            }
        }
        return line;
    }

    /** Wraps a result for the same batch as this record. */
    public Envelope with(Result result) {
        return new Envelope(result.format(), batch, claim, ResultJson.write(result));
    }

    /**
     * Makes the {@code failed} result that takes the place of a job or a result that cannot be used, so that its batch
     * still ends. Only the record's beginning is read, and there is no result if that names no job.
     */
    public static Optional<Envelope> failure(byte @Nullable [] record, String reason) {
        return JobAddress.of(record).map(job -> job.failure(reason));
    }

    public byte[] toBytes() {
        // An id has no character that JSON would escape.
        byte[] front = ("{\"format\":" + format + ",\"batch\":\"" + batch + "\",\"claim\":\""
                        + HexFormat.of().toHexDigits(claim) + "\",")
                .getBytes(StandardCharsets.UTF_8);
        byte[] value = Arrays.copyOf(front, front.length + document.length - 1);
        System.arraycopy(document, 1, value, front.length, document.length - 1);
        return value;
    }

    /**
     * Makes the Kafka record, whose key is the batch's id for the sake of outside readers. The caller chooses the
     * partition, because Kafka would put all records with one key, and so a whole batch, on the same one.
     */
    public ProducerRecord<byte[], byte[]> toRecord(Topic topic, int partition) {
        return new ProducerRecord<>(topic.kafkaName(), partition, batch.getBytes(StandardCharsets.UTF_8), toBytes());
    }
}
