package org.anonvote.aggregator.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.streaming.batches.Batch.Stage;
import org.jspecify.annotations.Nullable;

/**
 * A batch that has not been deleted.
 *
 * @param key names it in the other tables
 * @param claim names it in Kafka
 * @param problem why it was rejected or interrupted, as JSON
 */
public record StoredBatch(
        long key,
        long claim,
        String id,
        Stage stage,
        @Nullable String name,
        String kind,
        int size,
        List<SweepParameter> axes,
        @Nullable String maximize,
        byte @Nullable [] problem,
        Instant submittedAt,
        Instant changedAt,
        Counts progress) {

    /** @param seconds from its first result to its last, or to now while it runs */
    public record Counts(
            int finished,
            int failed,
            int bounded,
            double seconds,
            @Nullable Instant lastResultAt) {}

    public List<String> parameters() {
        return axes.stream().map(SweepParameter::name).toList();
    }

    public boolean isComplete() {
        return stage != Stage.REJECTED && progress.finished() == size;
    }

    public boolean isRunning() {
        return !isComplete() && (stage == Stage.PUBLISHING || stage == Stage.PUBLISHED);
    }

    void writeFields(JsonGenerator json) throws IOException {
        json.writeStringField("id", id);
        json.writeStringField("name", name);
        json.writeStringField("kind", kind.isEmpty() ? null : kind);
        json.writeStringField("state", state());
        json.writeNumberField("size", size);
        json.writeNumberField("finished", progress.finished());
        json.writeNumberField("failed", progress.failed());
        json.writeNumberField("bounded", progress.bounded());
        json.writeArrayFieldStart("parameters");
        for (SweepParameter axis : axes) {
            json.writeStartObject();
            json.writeStringField("name", axis.name());
            json.writeNumberField("size", axis.size());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeStringField("maximize", maximize);
        json.writeStringField("submittedAt", submittedAt.toString());
        Instant ended = isComplete() ? progress.lastResultAt() : changedAt;
        json.writeStringField("endedAt", isRunning() || ended == null ? null : ended.toString());
        // Results come in bursts, so less than a second of them tells no rate.
        double rate = progress.seconds() < 1 ? Double.NaN : progress.finished() / progress.seconds();
        Json.number(json, "rate", rate);
        Json.number(json, "secondsLeft", isRunning() ? (size - progress.finished()) / rate : Double.NaN);
        json.writeFieldName("problem");
        json.writeRawValue(problem == null || isComplete() ? "null" : new String(problem, UTF_8));
    }

    private String state() {
        if (isComplete()) {
            return "complete";
        }
        return isRunning() ? "running" : stage == Stage.REJECTED ? "rejected" : "cancelled";
    }
}
