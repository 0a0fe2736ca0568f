package org.anonvote.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.console.Console;
import org.anonvote.experiments.Manifest;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.latex.BatchLatex;
import org.anonvote.formats.latex.ResultLatex;
import org.anonvote.formats.result.ResultCsv;
import org.anonvote.formats.summary.Grouping;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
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

    public void requireOneForm() {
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
        return table || latex || !by.isEmpty();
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
