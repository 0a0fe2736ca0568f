package org.anonvote.cli.offline;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.report.BatchReport;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Finding;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.summary.Grouping;
import org.anonvote.formats.summary.Summary;
import org.jspecify.annotations.Nullable;

/** Prints nothing until the end, and then the batch's summary and a search's best environment. */
final class SummaryPrinter implements Printer {
    private final Console console;
    private final Submission submission;
    private final List<String> by;
    private final Summary summary;
    private final List<Headline> lines = new ArrayList<>();
    private byte @Nullable [] best;
    private double bestRatio = Double.NEGATIVE_INFINITY;

    SummaryPrinter(Console console, Submission submission, List<String> by) {
        this.console = console;
        this.submission = submission;
        this.by = by;
        this.summary = Summary.exact(Grouping.by(by, submission.axes()));
    }

    @Override
    public void print(Finished finished) {
        Headline line = Headline.read(finished.json());
        summary.add("", line);
        if (lines.size() < BatchReport.LISTED
                && (submission.size() <= BatchReport.LISTED || line.finding() == Finding.FAILED)) {
            lines.add(line);
        }
        double ratio = submission.maximize().map(Figure::of).map(line::figure).orElse(Double.NaN);
        if (ratio > bestRatio) {
            bestRatio = ratio;
            best = finished.json();
        }
    }

    @Override
    public void end() {
        console.print(BatchReport.of(JsonInput.parse(Json.object(json -> summary.writeFields(json, by, true))), lines));
        if (best != null) {
            console.print(BatchReport.ofBest(
                    JsonInput.parse(best), submission.maximize().orElseThrow()));
        }
    }
}
