package org.anonvote.cli.output;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.report.BatchReport;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Finding;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.summary.Grouping;
import org.anonvote.formats.summary.Summary;
import org.jspecify.annotations.Nullable;

/** Prints nothing until the end, and then the batch's summary and a search's best environment. */
final class SummaryPrinter implements Printer {
    private final Console console;
    private final Manifest batch;
    private final List<String> by;
    private final Summary summary;
    private final List<Headline> lines = new ArrayList<>();
    private final List<Headline> warned = new ArrayList<>();
    private final Set<String> warnings = new HashSet<>();
    private byte @Nullable [] best;
    private double bestRatio = Double.NEGATIVE_INFINITY;

    SummaryPrinter(Console console, Manifest batch, List<String> by) {
        this.console = console;
        this.batch = batch;
        this.by = by;
        this.summary = Summary.exact(Grouping.by(by, batch.axes()));
    }

    @Override
    public void print(byte[] document, Supplier<Result> result) {
        Headline line = Headline.read(document);
        summary.add("", line);
        if (lines.size() < BatchReport.LISTED
                && (batch.size() <= BatchReport.LISTED || line.finding() == Finding.FAILED)) {
            lines.add(line);
        }
        if (warned.size() < BatchReport.LISTED && warnings.addAll(line.warnings())) {
            warned.add(line);
        }
        double ratio = batch.maximize() == null ? Double.NaN : line.figure(Figure.of(batch.maximize()));
        if (ratio > bestRatio) {
            bestRatio = ratio;
            best = document;
        }
    }

    @Override
    public void end() {
        console.print(BatchReport.of(JsonInput.parse(summary.json(by, true).toBytes()), batch.kind(), lines, warned));
        if (best != null) {
            console.print(BatchReport.ofBest(JsonInput.parse(best), Objects.requireNonNull(batch.maximize())));
        }
    }
}
