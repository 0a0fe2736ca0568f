package org.anonvote.cli.rule;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.report.RuleReport;
import org.anonvote.formats.rule.Decision;
import org.anonvote.model.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Applies a result's rule to one set of reports. */
@Command(
        name = "decide",
        header = "Give the probability of reform under a result's rule, for given reports.",
        footer = {
            "",
            "Examples:",
            "  anonvote solve examples/paper.json --json | anonvote decide - --reports -1,10,10",
            "  anonvote decide --batch sweep --index 3 --tally 0,1,0,2"
        })
public final class DecideCommand extends CommandPart implements Runnable {
    @Option(
            names = "--reports",
            split = ",",
            paramLabel = "VALUE",
            description = "The value that each agent reports, in any order.")
    List<String> reports = new ArrayList<>();

    @Option(
            names = "--tally",
            split = ",",
            paramLabel = "COUNT",
            description = "Or how many report each value, from the lowest value to the highest.")
    List<String> tally = new ArrayList<>();

    @Mixin
    ResultChoice choice = new ResultChoice();

    @Option(names = "--json", description = "Print the decision as JSON.")
    boolean json;

    @Override
    public void run() {
        require(reports.isEmpty() != tally.isEmpty(), "Give either --reports or --tally.");
        Solution solution = choice.solution();
        Decision decision = tally.isEmpty() ? Decision.ofReports(solution, reports) : Decision.ofTally(solution, tally);
        if (json) {
            console().println(decision.json());
        } else {
            console().print(RuleReport.of(decision));
        }
    }
}
