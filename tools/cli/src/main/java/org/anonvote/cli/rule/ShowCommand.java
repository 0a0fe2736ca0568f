package org.anonvote.cli.rule;

import java.util.stream.Stream;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.report.ResultReport;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.latex.ResultLatex;
import org.anonvote.formats.result.ErrorBarsJson;
import org.anonvote.formats.rule.VerdictDocument;
import org.anonvote.model.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints one result of many for a person. */
@Command(
        name = "show",
        header = "Explain one result, from a file or a stored batch.",
        description = "It shows what the result says. To check that, use verify.",
        footer = {"", "Example:", "  anonvote show --batch sweep --index 3"})
public final class ShowCommand extends CommandPart implements Runnable {
    @Mixin
    ResultChoice choice = new ResultChoice();

    @Option(names = "--json", description = "Print the result's document.")
    boolean json;

    @Option(names = "--latex", description = "Print its tables, for LaTeX with booktabs.")
    boolean latex;

    @Option(names = "--verdict", description = "Print the recommendation's words as JSON, as the API gives them.")
    boolean verdict;

    @Override
    public void run() {
        require(
                Stream.of(json, latex, verdict).filter(given -> given).count() <= 1,
                "Give only one of --json, --latex and --verdict.");
        Node document = choice.document();
        if (json) {
            console().println(document.toJson());
        } else if (verdict) {
            Solution solution = ResultChoice.solution(document, console());
            console()
                    .println(VerdictDocument.json(
                                    solution, ErrorBarsJson.read(document).orElse(null))
                            .toBytes());
        } else if (latex) {
            console().print(ResultLatex.of(document.toJson()));
        } else {
            console().print(ResultReport.of(document));
        }
    }
}
