package org.anonvote.cli.batch;

import static org.anonvote.cli.report.BatchReport.count;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.cli.client.Pipeline;
import org.anonvote.cli.console.CommandException;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.console.Progress;
import org.anonvote.cli.output.OutputOptions;
import org.anonvote.cli.output.Printer;
import org.anonvote.cli.report.BatchReport;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.json.SearchJson;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.result.ResultStatus;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Ratio;

/** A batch that a pipeline holds: waiting for it, and printing it. */
record RemoteBatch(Pipeline pipeline, String id, Console console) {
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(250);

    /** The batch, once it no longer runs. Polling starts quickly, as one small job takes milliseconds. */
    Node awaitEnd() {
        Node batch = pipeline.batch(id);
        try (Progress progress = new Progress(console, count(batch, "size"))) {
            for (long millis = 10;
                    state(batch).equals("running");
                    millis = Math.min(millis * 3 / 2, LONGEST_PAUSE.toMillis())) {
                progress.show(count(batch, "finished"));
                Pipeline.pause(Duration.ofMillis(millis));
                batch = pipeline.batch(id);
            }
        }
        return batch;
    }

    /** Prints the results of a batch that has ended, and gives the exit status. */
    int print(Node batch, OutputOptions output) {
        requireAccepted(batch);
        if (output.needsEachResult()) {
            printEach(output.printer(console, manifest(batch)));
        } else if (output.isForPrograms()) {
            pipeline.export(id, Map.of("format", output.isCsv() ? "csv" : "jsonl"), console.out());
        } else {
            printForPeople(batch, output);
        }
        return conclude(batch, output);
    }

    /** Waits for this batch of one job and for the draws of its bootstrap, prints them as one, and gives the exit status. */
    int printWithErrorBars(RemoteBatch draws, OutputOptions output) {
        Node own = awaitEnd();
        requireAccepted(own);
        int status = conclude(own, output);
        if (count(own, "finished") == 0) {
            return status;
        }
        Node drawn = draws.awaitEnd();
        draws.requireAccepted(drawn);
        draws.printEach(output.withErrorBars(console, ResultJson.read(pipeline.result(id, 0)), manifest(drawn)));
        return Math.max(status, draws.conclude(drawn, output));
    }

    /** Tells what is amiss with a batch that has ended, and gives the exit status. */
    private int conclude(Node batch, OutputOptions output) {
        console.flush();
        if (output.isForPrograms()) {
            BatchReport.shortfall(count(batch, "bounded"), count(batch, "failed"))
                    .ifPresent(console::note);
        }
        noteWhatIsAmiss(batch);
        return state(batch).equals("complete") && count(batch, "failed") == 0 ? 0 : CommandException.FAILED;
    }

    /** Prints a lone result in full, and any other batch as its summary. */
    private void printForPeople(Node batch, OutputOptions output) {
        if (count(batch, "finished") == 1) {
            Manifest manifest = manifest(batch);
            if (manifest.isLone()) {
                printEach(output.printer(console, manifest));
                return;
            }
        }
        printSummary(batch, Map.of());
    }

    void printSummary(Node batch, Map<String, String> query) {
        Node summary = pipeline.summary(id, query);
        List<Headline> first = firstResults(Map.of());
        List<Headline> listed = first;
        if (count(summary, "finished") > BatchReport.LISTED) {
            listed = count(summary, "failed") > 0
                    ? firstResults(Map.of("status", ResultStatus.FAILED.key()))
                    : List.of();
        }
        console.print(BatchReport.of(summary, batch.get("kind").string(), listed, first));
        batch.find("maximize").map(SearchJson::ratio).ifPresent(this::printBest);
    }

    private List<Headline> firstResults(Map<String, String> filter) {
        Map<String, String> query = new HashMap<>(filter);
        query.put("limit", String.valueOf(BatchReport.LISTED));
        return pipeline.results(id, query).stream().map(Headline::read).toList();
    }

    void requireAccepted(Node batch) {
        if (state(batch).equals("rejected")) {
            throw new CommandException(
                    CommandException.BAD_INPUT,
                    "batch " + id + " was rejected. "
                            + batch.find("problem")
                                    .map(problem -> Words.printable(
                                            problem.get("detail").string()))
                                    .orElse(""));
        }
    }

    void noteWhatIsAmiss(Node batch) {
        batch.find("reconciliation").ifPresent(reconciliation -> {
            console.flush();
            console.note(Words.printable(reconciliation.get("note").string()));
        });
        if (!state(batch).equals("complete")) {
            console.flush();
            console.note("Batch " + id + " is " + state(batch) + ", with " + Words.count(count(batch, "finished"))
                    + " of " + Words.count(count(batch, "size")) + " jobs finished.");
        }
    }

    private void printEach(Printer printer) {
        pipeline.export(
                id,
                Map.of("format", "jsonl"),
                new LineSplitter(line -> printer.print(line, () -> ResultJson.read(line))));
        printer.end();
    }

    private void printBest(Ratio maximized) {
        pipeline.results(id, Map.of("sort", "-" + maximized.key(), "limit", "1")).stream()
                .filter(best -> Double.isFinite(Headline.read(best).figure(Figure.of(maximized))))
                .forEach(best -> console.print(BatchReport.ofBest(best, maximized)));
    }

    private static Manifest manifest(Node batch) {
        return new Manifest(
                batch.find("name").map(Node::string).orElse(null),
                batch.get("size").integer(),
                "",
                batch.get("kind").string(),
                batch.items(
                        "parameters",
                        axis -> new SweepParameter(
                                axis.get("name").string(), axis.get("size").integer())),
                batch.find("maximize").map(SearchJson::ratio).orElse(null));
    }

    private static String state(Node batch) {
        return batch.get("state").string();
    }
}
