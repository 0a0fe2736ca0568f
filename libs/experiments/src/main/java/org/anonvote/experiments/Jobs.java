package org.anonvote.experiments;

import java.util.List;
import java.util.function.Consumer;
import org.anonvote.formats.Job;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Ratio;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The jobs of one form of submission. They are made afresh on each walk, and never held. */
interface Jobs {
    /** In index order, and without a time limit. */
    void forEach(Consumer<Job> action);

    /** The submission's field that asks for this form. */
    String kind();

    /**
     * The numbers that the first environment's types were given before they were rescaled, question after question. They
     * may be counts of respondents. The list is empty if this form has no such numbers.
     */
    default List<List<BigFraction>> cells() {
        return List.of();
    }

    /** A sweep's parameters. */
    default List<SweepParameter> axes() {
        return List.of();
    }

    /** The ratio that a search maximizes. */
    default @Nullable Ratio maximize() {
        return null;
    }

    static int requireFew(long jobs) {
        if (jobs > Submission.MAX_JOBS) {
            throw new TooLargeException(
                    "",
                    "the batch has more than " + Words.count(Submission.MAX_JOBS) + " jobs",
                    "Split it into several submissions.");
        }
        return (int) jobs;
    }
}
