package org.anonvote.cli.offline;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.anonvote.cli.console.CommandException;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.console.InputFile;
import org.anonvote.cli.console.Progress;
import org.anonvote.cli.report.BatchReport;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.Job;
import org.anonvote.formats.result.JobRunner;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.Status;
import org.anonvote.formats.summary.Grouping;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Deadline;
import org.anonvote.model.InvalidInputException;
import org.anonvote.solver.EngineUnavailableException;
import org.anonvote.solver.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The solver in this process. */
@Command(
        name = "solve",
        header = "Solve a submission in this process, with no pipeline.",
        description = "FILE is an environment, a list of them, a CSV table, a sweep, a sample or a search.",
        footer = {
            "",
            "Examples:",
            "  anonvote solve examples/paper.json",
            "  anonvote solve examples/sweep-2d.json --by n",
            "  anonvote solve examples/sample.json --csv > sample.csv"
        })
public final class SolveCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The submission, or - for standard input.")
    String file = "";

    @Option(names = "--json", description = "Print one result a line, in index order, and nothing else.")
    boolean json;

    @Option(names = "--csv", description = "Print one row a result, for pandas, R or a spreadsheet.")
    boolean csv;

    @Option(names = "--table", description = "Add each rule's table: the tallies at which it may reform.")
    boolean table;

    @Option(
            names = "--by",
            split = ",",
            paramLabel = "NAME",
            description = "Group the summary by agents, or by sweep parameters.")
    List<String> by = new ArrayList<>();

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "For each job. Past it, the result is only bounded. Default: the submission's, or none.")
    @Nullable
    String timeLimit;

    @Option(names = "--threads", paramLabel = "N", description = "Jobs at a time. Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public Integer call() {
        Console console = Console.of(spec);
        requireOneOutput();
        Submission read = Submission.read(InputFile.openSubmission(file, console));
        Submission submission = timeLimit == null ? read : read.withTimeLimit(timeLimit);
        requireGroups(submission);
        JobRunner runner = runner();
        Printer printer = printer(console, submission);
        Map<Status, Long> counts = new EnumMap<>(Status.class);
        try (Progress progress = new Progress(console, submission.size())) {
            Runnable showProgress = () -> progress.show(
                    counts.values().stream().mapToLong(Long::longValue).sum());
            Consumer<Printer.Finished> print = finished -> {
                printer.print(finished);
                counts.merge(finished.result().status(), 1L, Long::sum);
                showProgress.run();
            };
            try (InOrder<Printer.Finished> work = new InOrder<>(threads, print, () -> {
                console.flush();
                showProgress.run();
            })) {
                submission.forEachJob(
                        job -> work.add(job.size().bytes(), () -> Printer.Finished.of(solve(runner, job))));
                work.finish();
            }
        }
        printer.end();
        console.flush();
        long failed = counts.getOrDefault(Status.FAILED, 0L);
        if (json || csv) {
            BatchReport.shortfall(counts.getOrDefault(Status.BOUNDED, 0L), failed)
                    .ifPresent(console::note);
        }
        return failed == 0 ? 0 : CommandException.FAILED;
    }

    private Printer printer(Console console, Submission submission) {
        if (json) {
            return Printer.json(console, table);
        }
        if (csv) {
            return Printer.csv(console, submission.parameters());
        }
        return table || (submission.size() == 1 && submission.maximize().isEmpty())
                ? Printer.reports(console, table)
                : new SummaryPrinter(console, submission, by);
    }

    private void requireOneOutput() {
        if (Stream.of(json || table, csv, !by.isEmpty()).filter(given -> given).count() > 1) {
            throw new ParameterException(
                    spec.commandLine(), "--csv and --by each go alone, without the other, --json or --table.");
        }
        if (threads < 1 || threads > 1024) {
            throw new ParameterException(spec.commandLine(), "--threads must be from 1 to 1024.");
        }
    }

    private void requireGroups(Submission submission) {
        List<String> known = Grouping.choices(submission.axes());
        for (String name : by) {
            if (!known.contains(name)) {
                throw new InvalidInputException(
                        "--by", "there is no " + Words.quoted(name) + " to group by", Words.suggestion(name, known));
            }
        }
    }

    private static JobRunner runner() {
        try {
            Solver solver = Solver.create();
            return new JobRunner(solver::solve, solver::search, (job, fault) -> {});
        } catch (EngineUnavailableException e) {
            throw new CommandException(CommandException.BAD_INPUT, String.valueOf(e.getMessage()));
        }
    }

    private static Result solve(JobRunner runner, Job job) {
        try {
            return runner.run(job, Deadline.never(), Deadline.never());
        } catch (OutOfMemoryError e) {
            return Result.failed(job, "Out of memory. Give Java more, as with ANONVOTE_JAVA_OPTIONS=-Xmx8g.");
        }
    }
}
