package org.anonvote.benchmarks.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import org.anonvote.benchmarks.peers.OrTools;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.Job;
import org.anonvote.formats.text.Source;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Folders;
import org.apache.commons.numbers.fraction.BigFraction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The stack as {@code anonvote up} runs it, durable writes and all, beside a loop that only calls SCIP. */
@Command(
        name = "throughput",
        description = "Three-agent jobs through the whole local stack, beside a bare loop over plain SCIP.")
public final class ThroughputBenchmark implements Callable<Integer> {
    static final Path HOME = Path.of("tools/dist/target/anonvote");
    private static final Duration POLL_PAUSE = Duration.ofMillis(100);
    private static final int BARE_THREADS = 2;

    @Option(names = "--jobs", description = "Default: ${DEFAULT-VALUE}.")
    int jobs = 50_000;

    @Option(
            names = "--scale",
            description = "How many times larger the last batch is; 0 for none. Default: ${DEFAULT-VALUE}.")
    int scale = 10;

    @Option(
            names = "--bare-jobs",
            description = "How many of the jobs the bare loop is timed on. Default: ${DEFAULT-VALUE}.")
    int bareJobs = 10_000;

    @Option(names = "--beside", description = "The batch that a few jobs are timed beside. Default: ${DEFAULT-VALUE}.")
    int beside = 500_000;

    @Option(names = "--only-sharing", description = "Time only the few jobs.")
    boolean onlySharing;

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        Path folder = Files.createTempDirectory("anonvote-benchmark-");
        try {
            double bareRate = onlySharing ? 0 : bareRate(environments(1, Math.min(jobs, bareJobs)));
            try (Stack stack = Stack.in(folder.resolve("stack")).home(HOME).start()) {
                if (!onlySharing) {
                    printThroughput(stack, bareRate);
                }
                new SharingTrial(new BatchClient(stack.url())).print(beside);
            }
            return 0;
        } finally {
            Folders.delete(folder);
        }
    }

    private void printThroughput(Stack stack, double bareRate) throws IOException, InterruptedException {
        System.out.printf(
                Locale.ROOT,
                "| Run | Jobs | Seconds | Jobs a second | Times the bare loop | CPU ms a job: %s | Peak MB of the first four |%n",
                String.join(", ", Usage.PARTS).replace("-1", ""));
        System.out.printf(Locale.ROOT, "|---|--:|--:|--:|--:|--:|--:|%n");
        System.out.printf(
                Locale.ROOT,
                "| Bare loop over plain SCIP, warm, %d threads | %,d | %.1f | %,.0f | 1 | | |%n",
                BARE_THREADS,
                Math.min(jobs, bareJobs),
                Math.min(jobs, bareJobs) / bareRate,
                bareRate);
        printRun("JSON Lines, on a stack just started", jsonLines(environments(1, jobs)), jobs, stack, bareRate);
        printRun("JSON Lines, the next batch", jsonLines(environments(2, jobs)), jobs, stack, bareRate);
        if (scale > 0) {
            printRun("A sample", sample(3, jobs), jobs, stack, bareRate);
            printRun("A sample " + scale + " times as large", sample(4, scale * jobs), scale * jobs, stack, bareRate);
        }
    }

    private static void printRun(String title, byte[] submission, int size, Stack stack, double bareRate)
            throws IOException, InterruptedException {
        Usage usage = new Usage(stack);
        double seconds = new BatchClient(stack.url()).run(submission, POLL_PAUSE, usage::sample);
        String cpu = Usage.PARTS.stream()
                .map(part -> String.format(Locale.ROOT, "%.2f", usage.cpuMillis(part) / size))
                .collect(Collectors.joining(", "));
        System.out.printf(
                Locale.ROOT,
                "| %s | %,d | %.1f | %,.0f | %.1f | %s | %s |%n",
                title,
                size,
                seconds,
                size / seconds,
                size / seconds / bareRate,
                cpu,
                usage.peakMegabytes());
    }

    private static double bareRate(List<Environment> environments) throws InterruptedException, ExecutionException {
        ForkJoinPool threads = new ForkJoinPool(BARE_THREADS);
        try {
            threads.submit(() -> environments.subList(0, environments.size() / 5).parallelStream()
                            .forEach(OrTools.SCIP::solve))
                    .get();
            long start = System.nanoTime();
            threads.submit(() -> environments.parallelStream().forEach(OrTools.SCIP::solve))
                    .get();
            return environments.size() / ((System.nanoTime() - start) / 1e9);
        } finally {
            threads.shutdown();
        }
    }

    static byte[] sample(int seed, int size) {
        return ("{\"sample\": {\"seed\": " + seed + ", \"size\": " + size
                        + ", \"agents\": 3, \"values\": 4, \"types\": 3}}")
                .getBytes(UTF_8);
    }

    static List<Environment> environments(int seed, int size) {
        List<Environment> environments = new ArrayList<>();
        Submission.read(Source.of(sample(seed, size)))
                .forEachJob(job -> environments.add(((Job.SolveTask) job.task()).environment()));
        return environments;
    }

    static byte[] jsonLines(List<Environment> environments) {
        return environments.stream()
                .map(environment -> "{\"values\":" + json(environment.values()) + ",\"types\":["
                        + environment.types().stream()
                                .map(type -> "{\"count\":" + type.count() + ",\"probabilities\":"
                                        + json(type.probabilities()) + "}")
                                .collect(Collectors.joining(","))
                        + "]}\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    }

    private static String json(List<BigFraction> numbers) {
        return numbers.stream().map(Fractions::text).collect(Collectors.joining("\",\"", "[\"", "\"]"));
    }
}
