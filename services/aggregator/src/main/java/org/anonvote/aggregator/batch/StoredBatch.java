package org.anonvote.aggregator.batch;

import java.time.Instant;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.Problem;
import org.anonvote.formats.json.Binding;
import org.anonvote.formats.json.Json;
import org.anonvote.model.Ratio;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.Batch.Stage;
import org.jspecify.annotations.Nullable;

/**
 * A batch that has not been deleted, and how far its results are stored.
 *
 * @param key names it in the other tables
 * @param seconds from its first result to its last, or to now while it runs
 */
public record StoredBatch(
        long key,
        Batch logged,
        int finished,
        int failed,
        int bounded,
        double seconds,
        @Nullable Instant lastResultAt,
        @Nullable Reconciled reconciled) {
    public String id() {
        return logged.id();
    }

    public Manifest manifest() {
        return logged.manifest();
    }

    public boolean isComplete() {
        return logged.stage() != Stage.REJECTED && finished == manifest().size();
    }

    public boolean isRunning() {
        return !isComplete() && (logged.stage() == Stage.PUBLISHING || logged.stage() == Stage.PUBLISHED);
    }

    Json json() {
        Manifest manifest = manifest();
        Ratio maximize = manifest.maximize();
        Problem problem = isComplete() ? null : logged.problem();
        Instant ended = isComplete() ? lastResultAt : logged.changedAt();
        // Results come in bursts, so less than a second of them tells no rate.
        double rate = seconds < 1 ? Double.NaN : finished / seconds;
        return Json.object(out -> out.put("id", id())
                .put("name", manifest.name())
                .put("kind", manifest.kind().isEmpty() ? null : manifest.kind())
                .put("state", state())
                .put("size", manifest.size())
                .put("finished", finished)
                .put("failed", failed)
                .put("bounded", bounded)
                .put("parameters", Json.list(manifest.axes(), Binding::of))
                .put("maximize", maximize == null ? null : maximize.key())
                .put("submittedAt", logged.submittedAt().toString())
                .put("endedAt", isRunning() || ended == null ? null : ended.toString())
                .put("rate", rate)
                .put("secondsLeft", isRunning() ? (manifest.size() - finished) / rate : Double.NaN)
                .put("problem", problem == null ? Json.NULL : Binding.of(problem))
                .put("reconciliation", reconciled == null ? Json.NULL : reconciled.json()));
    }

    private String state() {
        if (isComplete()) {
            return "complete";
        }
        return isRunning() ? "running" : logged.stage() == Stage.REJECTED ? "rejected" : "cancelled";
    }
}
