package org.anonvote.cli.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.console.Console;
import org.anonvote.experiments.BootstrapRequest;
import org.anonvote.experiments.Manifest;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.latex.BatchLatex;
import org.anonvote.formats.latex.ResultLatex;
import org.anonvote.formats.result.ErrorBarsJson;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultCsv;
import org.anonvote.formats.summary.BootstrapDraws;
import org.anonvote.formats.summary.Grouping;
import org.anonvote.formats.text.Words;
import org.anonvote.formats.words.ErrorBars;
import org.anonvote.model.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which {@code solve}, {@code run} and {@code submit --wait} choose what to print. */
public final class OutputOptions extends CommandPart {
    @Option(names = "--json", description = "Print one result a line, in index order, and nothing else.")
    boolean json;

    @Option(names = "--csv", description = "Print one row a result, for pandas, R or a spreadsheet.")
    boolean csv;

    @Option(names = "--latex", description = "Print a result's or a batch's table, for LaTeX with booktabs.")
    boolean latex;

    @Option(names = "--table", description = "Add each rule's table: the tallies at which it may reform.")
    boolean table;

    @Option(
            names = "--by",
            split = ",",
            paramLabel = "NAME",
            description = "Group the summary by agents, or by sweep parameters.")
    List<String> by = new ArrayList<>();

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description =
                    "Add error bars to one environment's answer, from N draws of its respondents. With --csv, print the draws.")
    @Nullable
    String draws;

    @Option(names = "--seed", paramLabel = "SEED", description = "The seed of those draws. Default: 1.")
    @Nullable
    String seed;

    /** Empty unless error bars are asked for. */
    public Optional<BootstrapRequest> bootstrap() {
        Map<String, String> given = new HashMap<>();
        given.put("bootstrap", draws);
        given.put("seed", seed);
        given.values().removeIf(Objects::isNull);
        return BootstrapRequest.in(given);
    }

    /** Prints an answer together with the error bars from the draws that it is then given. */
    public Printer withErrorBars(Console console, Result answer, Manifest batchOfDraws) {
        if (csv) {
            return printer(console, batchOfDraws);
        }
        BootstrapDraws collected =
                new BootstrapDraws(answer, bootstrap().orElseThrow().seed());
        return new Printer() {
            @Override
            public void print(byte[] document, Supplier<Result> draw) {
                collected.add(draw.get());
            }

            @Override
            public void end() {
                ErrorBars bars = collected.errorBars();
                if (json) {
                    console.println(ErrorBarsJson.added(answer, table, bars));
                } else if (latex) {
                    console.print(ResultLatex.of(ErrorBarsJson.added(answer, false, bars)));
                } else {
                    Printer.report(console, answer, bars, table);
                }
            }
        };
    }

    public void requireOneForm() {
        require(draws == null || by.isEmpty(), "--bootstrap is for one environment, so it has no groups for --by.");
        long forms = Stream.of(json || table, csv, latex, !by.isEmpty())
                .filter(given -> given)
                .count();
        require(forms <= 1, "--csv, --latex and --by each go alone, without the others, --json or --table.");
    }

    /** @param submission is read only if there are groups to check against it */
    public void requireGroupsOf(Supplier<Submission> submission) {
        List<String> known = by.isEmpty()
                ? List.of()
                : Grouping.choices(submission.get().manifest().axes());
        for (String name : by) {
            if (!known.contains(name)) {
                throw new InvalidInputException(
                        "--by", "there is no " + Words.quoted(name) + " to group by", Words.suggestion(name, known));
            }
        }
    }

    public boolean isJson() {
        return json;
    }

    public boolean isCsv() {
        return csv;
    }

    public boolean isForPrograms() {
        return json || csv || latex;
    }

    /** Whether it asks for more than a pipeline's export or its summary has. */
    public boolean needsEachResult() {
        return table || latex || !by.isEmpty() || draws != null;
    }

    public Printer printer(Console console, Manifest batch) {
        if (json) {
            return Printer.json(console, table);
        }
        if (latex && batch.isLone()) {
            return (document, result) -> console.print(ResultLatex.of(document));
        }
        if (csv || latex) {
            return Printer.rows(console, csv ? new ResultCsv(batch.parameters()) : new BatchLatex(batch.parameters()));
        }
        return table || batch.isLone() ? Printer.reports(console, table) : new SummaryPrinter(console, batch, by);
    }
}
