package org.anonvote.experiments;

import java.util.List;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.model.Ratio;
import org.jspecify.annotations.Nullable;

/**
 * What a batch holds.
 *
 * @param fingerprint equal for submissions that mean the same; empty where it is not known
 * @param kind the submission's field that asks for this form, such as {@code sweep}; empty for a rejected batch
 * @param axes a sweep's parameters; the last varies fastest
 * @param maximize the ratio that a search maximizes
 */
public record Manifest(
        @Nullable String name,
        int size,
        String fingerprint,
        String kind,
        List<SweepParameter> axes,
        @Nullable Ratio maximize) {
    /** A rejected batch holds nothing. */
    public static final Manifest EMPTY = new Manifest(null, 0, "", "", List.of(), null);

    public Manifest {
        axes = List.copyOf(axes);
    }

    public List<String> parameters() {
        return axes.stream().map(SweepParameter::name).toList();
    }

    /** Whether it is one environment, and no search for one. */
    public boolean isLone() {
        return size == 1 && maximize == null;
    }
}
