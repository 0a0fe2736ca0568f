package org.anonvote.cli.rule;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.cli.console.CommandException;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.console.InputFile;
import org.anonvote.cli.report.RuleReport;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.Job;
import org.anonvote.formats.rule.EvaluationRequest;
import org.anonvote.formats.text.Source;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
import org.anonvote.model.proof.Evaluator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Judges a user's own rule. */
@Command(
        name = "evaluate",
        header = "Give the welfare of a rule of your own, and say who would lie under it.",
        description = "FILE is {\"environment\": {...}, \"rule\": {...}}, where the rule has a \"threshold\" or a"
                + " \"table\". With --threshold, FILE is just the environment, as JSON or CSV.",
        footer = {
            "",
            "Examples:",
            "  anonvote evaluate examples/evaluate.json",
            "  anonvote evaluate examples/anes-1996.csv --threshold 6"
        })
public final class EvaluateCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The request, or - for standard input.")
    String file = "";

    @Option(
            names = "--threshold",
            paramLabel = "K",
            description = "Evaluate the rule: reform when K or more are for it.")
    @Nullable
    Integer threshold;

    @Option(names = "--json", description = "Print the evaluation as JSON.")
    boolean json;

    @Override
    public void run() {
        Console console = Console.of(spec);
        Source source = InputFile.openSubmission(file, console);
        EvaluationRequest request = threshold == null ? EvaluationRequest.read(source) : majority(source, threshold);
        Evaluation evaluation = Evaluator.evaluate(request.environment(), request.rule());
        if (json) {
            console.println(request.answer(evaluation));
        } else {
            console.print(RuleReport.of(request, evaluation));
        }
    }

    private static EvaluationRequest majority(Source source, int threshold) {
        Submission submission = Submission.read(source);
        if (submission.size() > 1 || submission.maximize().isPresent()) {
            throw new CommandException(
                    CommandException.BAD_INPUT, "a rule is evaluated in one environment. Give a file with just one.");
        }
        List<Job> jobs = new ArrayList<>();
        submission.forEachJob(jobs::add);
        Environment environment = ((Job.Solve) jobs.get(0).task()).environment();
        return new EvaluationRequest(
                environment,
                EvaluationRequest.majority(threshold, environment),
                jobs.get(0).warnings());
    }
}
