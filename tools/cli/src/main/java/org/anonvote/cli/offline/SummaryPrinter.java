package org.anonvote.cli.offline;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.report.BatchReport;
import org.anonvote.cli.report.Line;
import org.anonvote.cli.report.Summarizer;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.Status;
import org.jspecify.annotations.Nullable;

/** Prints nothing until the end, and then the batch's summary and a search's best environment. */
final class SummaryPrinter implements Printer {
    private final Console console;
    private final Submission submission;
    private final Summarizer summarizer;
    private final List<Line> lines = new ArrayList<>();
    private @Nullable Result best;
    private double bestRatio = Double.NEGATIVE_INFINITY;

    SummaryPrinter(Console console, Submission submission, List<String> by) {
        this.console = console;
        this.submission = submission;
        this.summarizer = new Summarizer(by);
    }

    @Override
    public void print(Finished finished) {
        Line line = Line.read(Headline.front(finished.json()));
        summarizer.add(line);
        if (lines.size() < BatchReport.LISTED
                && (submission.size() <= BatchReport.LISTED || line.status() == Status.FAILED)) {
            lines.add(line);
        }
        double ratio = submission.maximize().map(line::ratio).orElse(Double.NEGATIVE_INFINITY);
        if (ratio > bestRatio) {
            bestRatio = ratio;
            best = finished.result();
        }
    }

    @Override
    public void end() {
        console.print(BatchReport.of(summarizer.summary(), lines));
        if (best != null) {
            console.print(BatchReport.ofBest(best, submission.maximize().orElseThrow()));
        }
    }
}
