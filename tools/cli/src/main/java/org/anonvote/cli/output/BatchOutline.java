package org.anonvote.cli.output;

import java.util.List;
import java.util.Optional;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.json.SearchJson;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.model.Ratio;

/** What printing must know of a batch before its first result. */
public record BatchOutline(int size, String kind, List<SweepParameter> axes, Optional<Ratio> maximize) {
    public static BatchOutline of(Submission submission) {
        return new BatchOutline(submission.size(), submission.kind(), submission.axes(), submission.maximize());
    }

    /** From the API's batch. */
    public static BatchOutline read(Node batch) {
        return new BatchOutline(
                batch.get("size").integer(),
                batch.get("kind").string(),
                batch.get("parameters")
                        .items(axis -> new SweepParameter(
                                axis.get("name").string(), axis.get("size").integer())),
                batch.find("maximize").map(SearchJson::ratio));
    }

    /** Whether it is one environment, which gets a report in place of a summary. */
    public boolean isLone() {
        return size == 1 && maximize.isEmpty();
    }
}
