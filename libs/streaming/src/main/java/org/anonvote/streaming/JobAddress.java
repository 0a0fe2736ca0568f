package org.anonvote.streaming;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Optional;
import org.anonvote.experiments.BatchOptions;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.jspecify.annotations.Nullable;

/**
 * Says which job a record is, or which job it is the result of. Every format begins with these fields, so they can be
 * read even from a record that is cut short, or that a later release wrote.
 *
 * @param batch the batch's id
 * @param claim the number that tells apart the batches that have had this id
 * @param index the job's position in its batch
 */
public record JobAddress(String batch, long claim, int index) {
    /** Reads the address, or returns nothing if the record does not begin as a job or a result does. */
    public static Optional<JobAddress> of(byte @Nullable [] record) {
        if (record == null) {
            return Optional.empty();
        }
        try (JsonParser json = Envelope.JSON.createParser(record)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                return Optional.empty();
            }
            Envelope.nextField(json, "format");
            String batch = Envelope.nextField(json, "batch");
            BatchOptions.requireId(batch);
            long claim = HexFormat.fromHexDigitsToLong(Envelope.nextField(json, "claim"));
            int index = "index".equals(json.nextFieldName()) ? json.nextIntValue(-1) : -1;
            return index < 0 ? Optional.empty() : Optional.of(new JobAddress(batch, claim, index));
        } catch (UnreadableRecordException | IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Makes a {@code failed} result for this job. */
    public Envelope failure(String reason) {
        Result result = Result.failed(index, reason);
        return new Envelope(result.format(), batch, claim, ResultJson.write(result));
    }
}
