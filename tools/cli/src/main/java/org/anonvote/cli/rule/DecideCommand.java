package org.anonvote.cli.rule;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.report.RuleReport;
import org.anonvote.formats.rule.Decision;
import org.anonvote.model.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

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
public final class DecideCommand implements Runnable {
    @Spec
    CommandSpec spec;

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
        if (reports.isEmpty() == tally.isEmpty()) {
            throw new ParameterException(spec.commandLine(), "Give either --reports or --tally.");
        }
        Solution solution = choice.solution();
        Decision decision = tally.isEmpty() ? Decision.ofReports(solution, reports) : Decision.ofTally(solution, tally);
        if (json) {
            Console.of(spec).println(decision.json());
        } else {
            Console.of(spec).print(RuleReport.of(decision));
        }
    }
}
