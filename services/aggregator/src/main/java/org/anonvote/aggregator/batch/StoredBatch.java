package org.anonvote.aggregator.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.List;
import org.anonvote.formats.json.Binding;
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

    Json json() {
        Instant ended = isComplete() ? progress.lastResultAt() : changedAt;
        // Results come in bursts, so less than a second of them tells no rate.
        double rate = progress.seconds() < 1 ? Double.NaN : progress.finished() / progress.seconds();
        return Json.object(out -> out.put("id", id)
                .put("name", name)
                .put("kind", kind.isEmpty() ? null : kind)
                .put("state", state())
                .put("size", size)
                .put("finished", progress.finished())
                .put("failed", progress.failed())
                .put("bounded", progress.bounded())
                .put("parameters", Json.list(axes, Binding::of))
                .put("maximize", maximize)
                .put("submittedAt", submittedAt.toString())
                .put("endedAt", isRunning() || ended == null ? null : ended.toString())
                .put("rate", rate)
                .put("secondsLeft", isRunning() ? (size - progress.finished()) / rate : Double.NaN)
                .put("problem", problem == null || isComplete() ? Json.NULL : Json.raw(new String(problem, UTF_8))));
    }

    private String state() {
        if (isComplete()) {
            return "complete";
        }
        return isRunning() ? "running" : stage == Stage.REJECTED ? "rejected" : "cancelled";
    }
}
