package org.anonvote.cli.offline;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.anonvote.cli.console.CommandException;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.console.InputFile;
import org.anonvote.cli.console.JobLimits;
import org.anonvote.cli.console.Progress;
import org.anonvote.cli.console.RunningSolves;
import org.anonvote.cli.console.SheetOption;
import org.anonvote.cli.output.OutputOptions;
import org.anonvote.cli.output.Printer;
import org.anonvote.cli.report.BatchReport;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.Job;
import org.anonvote.formats.result.JobRunner;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.result.ResultStatus;
import org.anonvote.model.Deadline;
import org.anonvote.solver.EngineUnavailableException;
import org.anonvote.solver.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The solver in this process. */
@Command(
        name = "solve",
        header = "Solve a submission in this process, with no pipeline.",
        description = "FILE is an environment, a list of them, a table, a sweep, a sample, a search or a bootstrap.",
        footer = {
            "",
            "Examples:",
            "  anonvote solve examples/paper.json",
            "  anonvote solve examples/anes-1996.csv --bootstrap 300 --latex",
            "  anonvote solve examples/sweep-2d.json --by n",
            "  anonvote solve examples/sample.json --csv > sample.csv"
        })
public final class SolveCommand extends CommandPart implements Callable<Integer> {
    private static @Nullable Solver loaded;

    @Parameters(paramLabel = "FILE", description = "The submission, or - for standard input.")
    String file = "";

    @Mixin
    SheetOption sheet = new SheetOption();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    JobLimits limits = new JobLimits();

    @Option(names = "--threads", paramLabel = "N", description = "Jobs at a time. Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    /** A result with its document, which is written on the thread that solved it. */
    private record Finished(Result result, byte[] document) {
        Finished(Result result) {
            this(result, ResultJson.write(result));
        }
    }

    @Override
    public Integer call() {
        Console console = console();
        require(threads >= 1 && threads <= 1024, "--threads must be from 1 to 1024.");
        output.requireOneForm();
        Submission submission = Submission.read(sheet.of(InputFile.openSubmission(file, console)))
                .with(limits.options());
        output.requireGroupsOf(() -> submission);
        Optional<Submission> draws = output.bootstrap().map(submission::bootstrapped);
        if (draws.isEmpty()) {
            return solveAll(submission, output.printer(console, submission.manifest()));
        }
        List<Result> answer = new ArrayList<>();
        int status = solveAll(submission, (document, result) -> answer.add(result.get()));
        return Math.max(
                status,
                solveAll(
                        draws.get(),
                        output.withErrorBars(console, answer.get(0), draws.get().manifest())));
    }

    /** Prints every job's result in index order, and gives the exit status. */
    private int solveAll(Submission submission, Printer printer) {
        Console console = console();
        JobRunner runner = runner();
        Map<ResultStatus, Long> counts = new EnumMap<>(ResultStatus.class);
        RunningSolves running = new RunningSolves(System::nanoTime);
        try (Progress progress = new Progress(console, submission.size())) {
            Runnable showProgress = () -> progress.show(
                    counts.values().stream().mapToLong(Long::longValue).sum(), running::awaited);
            Consumer<Finished> print = finished -> {
                printer.print(finished.document(), finished::result);
                counts.merge(finished.result().status(), 1L, Long::sum);
                showProgress.run();
            };
            try (InOrder<Finished> work = new InOrder<>(threads, print, () -> {
                console.flush();
                showProgress.run();
            })) {
                submission.forEachJob(job -> work.add(room -> new Finished(solve(runner, job, room, running))));
                work.finish();
            }
        }
        printer.end();
        console.flush();
        long failed = counts.getOrDefault(ResultStatus.FAILED, 0L);
        if (output.isForPrograms()) {
            BatchReport.shortfall(counts.getOrDefault(ResultStatus.BOUNDED, 0L), failed)
                    .ifPresent(console::note);
        }
        return failed == 0 ? 0 : CommandException.FAILED;
    }

    /** Loads what a solve needs ahead of it. */
    public static void loadEngine() {
        ResultJson.write(Result.failed(0, ""));
        try {
            solver();
        } catch (EngineUnavailableException e) {
            // The solve meets this too, and reports it.
        }
    }

    private static synchronized Solver solver() {
        loaded = loaded == null ? Solver.create() : loaded;
        return loaded;
    }

    private static JobRunner runner() {
        try {
            Solver solver = solver();
            return new JobRunner(solver::size, solver::search, (job, fault) -> {});
        } catch (EngineUnavailableException e) {
            throw new CommandException(CommandException.BAD_INPUT, String.valueOf(e.getMessage()));
        }
    }

    private static Result solve(JobRunner runner, Job job, LongConsumer room, RunningSolves running) {
        try {
            return runner.run(job, Deadline.never(), Deadline.never(), room, running.start(job.index()));
        } catch (OutOfMemoryError e) {
            return Result.failed(job, "Out of memory. Give Java more, as with ANONVOTE_JAVA_OPTIONS=-Xmx8g.");
        } finally {
            running.end(job.index());
        }
    }
}
