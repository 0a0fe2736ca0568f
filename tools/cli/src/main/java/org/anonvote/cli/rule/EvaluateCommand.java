package org.anonvote.cli.rule;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.cli.console.CommandException;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.console.InputFile;
import org.anonvote.cli.console.SheetOption;
import org.anonvote.cli.report.JudgementReport;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.Job;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.rule.EvaluationRequest;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Text;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Judgement;
import org.anonvote.model.OwnRule;
import org.anonvote.model.Solution;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.proof.Evaluator;
import org.anonvote.model.size.ProblemSize;
import org.anonvote.solver.EngineUnavailableException;
import org.anonvote.solver.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Judges a user's own rule. */
@Command(
        name = "evaluate",
        header = "Set a rule of your own beside the best: its welfare, who gains, and who would lie.",
        description = "FILE is {\"environment\": {...}, \"rule\": {...}}, where the rule has \"majorities\", a"
                + " \"share\", a \"threshold\", \"votesNeeded\", a \"table\" or a \"result\". With --threshold or"
                + " --rule, FILE is just the environment, as JSON or CSV.",
        footer = {
            "",
            "Examples:",
            "  anonvote evaluate examples/council.json",
            "  anonvote evaluate examples/anes-1996.csv --threshold 6",
            "  anonvote evaluate other-beliefs.json --rule result.json"
        })
public final class EvaluateCommand extends CommandPart implements Runnable {
    /** The cardinal level is only there for comparison, so it gets no longer than this. */
    private static final Duration FOR_THE_LP = Duration.ofSeconds(10);

    private static final long LP_BYTES = 500_000_000;

    @Parameters(paramLabel = "FILE", description = "The request, or - for standard input.")
    String file = "";

    @Mixin
    SheetOption sheet = new SheetOption();

    @Option(
            names = "--threshold",
            paramLabel = "K",
            description = "Evaluate the rule: reform when K or more are for it."
                    + " K is a number of agents, or a percentage of all of them, such as 55%%.")
    @Nullable
    String threshold;

    @Option(
            names = "--rule",
            paramLabel = "RESULT",
            description =
                    "Evaluate the rule of a result in this file, or the rule that it holds; - for standard input.")
    @Nullable
    String rule;

    @Option(names = "--index", paramLabel = "N", description = "Which result of --rule, if there are several.")
    @Nullable
    Integer index;

    @Option(names = "--json", description = "Print the evaluation as JSON.")
    boolean json;

    @Override
    public void run() {
        requireOneRule();
        EvaluationRequest request = request(sheet.of(InputFile.openSubmission(file, console())));
        Evaluator evaluator = request.evaluator();
        Judgement judgement =
                solved(request.environment()).map(evaluator::judgement).orElseGet(evaluator::judgement);
        if (json) {
            console().println(request.answer(judgement));
        } else {
            console().print(JudgementReport.of(request, judgement));
        }
    }

    private void requireOneRule() {
        require(threshold == null || rule == null, "Give --threshold or --rule, not both.");
        require(index == null || rule != null, "--index picks a result of --rule, so give that too.");
        require(!(file.equals("-") && file.equals(rule)), "Only one of FILE and --rule can be standard input.");
    }

    private EvaluationRequest request(Source source) {
        if (threshold != null) {
            return withThreshold(onlyJob(source), threshold);
        }
        if (rule == null) {
            return EvaluationRequest.read(source);
        }
        Job job = onlyJob(source);
        Source given = InputFile.open(rule, console());
        return EvaluationRequest.isRule(Text.of(given))
                ? EvaluationRequest.readRule(environment(job), given, job.warnings())
                : fitted(
                        job,
                        new OwnRule.FromResult(ResultChoice.solution(ResultChoice.chosen(given, index), console())));
    }

    /** The flag is read as the rule that it stands for, so that both take and refuse the same spellings. */
    private static EvaluationRequest withThreshold(Job job, String threshold) {
        Source rule = Source.of(
                Json.object(out -> out.put("threshold", Json.of(threshold))).toBytes());
        try {
            return EvaluationRequest.readRule(environment(job), rule, job.warnings());
        } catch (InvalidInputException refusal) {
            throw refusal.at("--threshold", "", refusal.value());
        }
    }

    private static EvaluationRequest fitted(Job job, OwnRule rule) {
        rule.requireFit(environment(job));
        return new EvaluationRequest(environment(job), rule, job.warnings());
    }

    /** A submission is held to the limits of a solve, which do not matter here. A lone JSON environment may pass them. */
    private static Job onlyJob(Source source) {
        try {
            return onlySubmittedJob(source);
        } catch (TooLargeException tooLargeToSolve) {
            List<String> warnings = new ArrayList<>();
            Environment environment =
                    EvaluationRequest.readEnvironment(source, warnings).orElseThrow(() -> tooLargeToSolve);
            return new Job(0, new Job.SolveTask(environment), Map.of(), warnings, null);
        }
    }

    private static Job onlySubmittedJob(Source source) {
        Submission submission = Submission.read(source);
        if (!submission.manifest().isLone()) {
            throw new CommandException(
                    CommandException.BAD_INPUT, "a rule is evaluated in one environment. Give a file with just one.");
        }
        List<Job> jobs = new ArrayList<>();
        submission.forEachJob(jobs::add);
        return jobs.get(0);
    }

    private static Environment environment(Job job) {
        return ((Job.SolveTask) job.task()).environment();
    }

    /** Empty if the solve would be long, or there is no engine: the rule can be judged without it. */
    private Optional<Solution> solved(Environment environment) {
        ProblemSize size = ProblemSize.of(environment);
        if (size.seconds() > FOR_THE_LP.toSeconds() || size.bytes() > LP_BYTES) {
            return Optional.empty();
        }
        try {
            return Optional.of(Solver.create()
                    .solve(environment, Deadline.after(FOR_THE_LP))
                    .solution());
        } catch (EngineUnavailableException e) {
            console().note("The best anonymous rule was not solved for. " + e.getMessage());
            return Optional.empty();
        }
    }
}
