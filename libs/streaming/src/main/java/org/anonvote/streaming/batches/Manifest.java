package org.anonvote.streaming.batches;

import java.util.List;
import org.anonvote.experiments.Submission;
import org.anonvote.model.Ratio;
import org.jspecify.annotations.Nullable;

/**
 * What a batch holds.
 *
 * @param fingerprint equal for submissions that mean the same
 * @param kind {@code environments}, {@code sweep}, {@code sample} or {@code search}; empty for a rejected batch
 * @param parameters the names of a sweep's parameters
 * @param parameterSizes how many values each of them takes; the last varies fastest
 * @param maximize the ratio that a search maximizes
 */
public record Manifest(
        @Nullable String name,
        int size,
        String fingerprint,
        String kind,
        List<String> parameters,
        List<Integer> parameterSizes,
        @Nullable Ratio maximize) {
    /** A rejected batch holds nothing. */
    static final Manifest EMPTY = new Manifest(null, 0, "", "", List.of(), List.of(), null);

    public Manifest {
        parameters = List.copyOf(parameters);
        parameterSizes = List.copyOf(parameterSizes);
    }

    public static Manifest of(Submission submission) {
        return new Manifest(
                submission.name().orElse(null),
                submission.size(),
                submission.fingerprint(),
                submission.kind(),
                submission.parameters(),
                submission.parameterSizes(),
                submission.maximize().orElse(null));
    }
}
