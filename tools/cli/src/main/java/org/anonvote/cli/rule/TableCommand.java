package org.anonvote.cli.rule;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.report.RuleReport;
import org.anonvote.formats.rule.RuleTableDocument;
import org.anonvote.model.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists a result's rule. */
@Command(
        name = "table",
        header = "List the tallies at which a result's rule may reform.",
        footer = {
            "",
            "Examples:",
            "  anonvote solve examples/paper.json --json | anonvote table -",
            "  anonvote table --batch sweep --index 3 --csv"
        })
public final class TableCommand extends CommandPart implements Callable<Integer> {
    @Mixin
    ResultChoice choice = new ResultChoice();

    @Option(names = "--json", description = "Print the values and the table as JSON.")
    boolean json;

    @Option(names = "--csv", description = "Print the table as CSV.")
    boolean csv;

    @Override
    public Integer call() throws IOException {
        require(!(json && csv), "Give --json or --csv, not both.");
        Solution solution = choice.solution();
        if (json) {
            console().println(RuleTableDocument.json(solution));
        } else if (csv) {
            RuleTableDocument.csv(solution).writeTo(console().out());
        } else {
            RuleReport.table(solution, console()::println);
        }
        return 0;
    }
}
