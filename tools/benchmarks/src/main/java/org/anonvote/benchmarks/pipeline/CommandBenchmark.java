package org.anonvote.benchmarks.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Folders;
import org.anonvote.stack.host.Ports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What a user waits for, from a cold start, beside the release. The two take turns. */
@Command(name = "commands", description = "Whole commands and a pipeline just started, beside the release.")
public final class CommandBenchmark implements Callable<Integer> {
    private static final String EXAMPLE = "examples/paper.json";

    @Option(names = "--release", required = true, description = "The unpacked package of the release.")
    Path release = Path.of("");

    @Option(names = "--jobs", description = "Default: ${DEFAULT-VALUE}.")
    int jobs = 50_000;

    private interface Timed {
        double seconds(Path home, Path scratch) throws IOException, InterruptedException;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        byte[] lines = ThroughputBenchmark.jsonLines(ThroughputBenchmark.environments(1, jobs));
        String many = String.format(Locale.ROOT, "%,d small jobs", jobs);
        System.out.printf("| Work | Time | The release | Against ours |%n|---|--:|--:|--:|%n");
        row("`solve` on the paper's example", 9, (home, scratch) -> command(home, "solve", EXAMPLE));
        row(
                "`run` on it, from a new data folder to its exit",
                3,
                (home, scratch) -> command(
                        home,
                        "run",
                        EXAMPLE,
                        "--data-dir",
                        scratch.resolve("data").toString(),
                        "--port",
                        String.valueOf(Ports.anyFree())));
        row(
                many + " by `solve --json`",
                1,
                (home, scratch) -> command(
                        home,
                        "solve",
                        "--json",
                        Files.write(scratch.resolve("jobs.jsonl"), lines).toString()));
        row(many + " through a pipeline just started", 1, (home, scratch) -> {
            try (Stack stack = Stack.in(scratch.resolve("data")).home(home).start()) {
                return new BatchClient(stack.url()).run(lines, Duration.ofMillis(100), () -> {});
            }
        });
        return 0;
    }

    private void row(String title, int runs, Timed work) throws IOException, InterruptedException {
        List<Path> homes = List.of(ThroughputBenchmark.HOME, release);
        double[][] seconds = new double[homes.size()][runs];
        for (int turn = 0; turn < homes.size() * runs; turn++) {
            Path scratch = Files.createTempDirectory("anonvote-benchmark-");
            try {
                seconds[turn % 2][turn / 2] = work.seconds(homes.get(turn % 2), scratch);
            } finally {
                Folders.delete(scratch);
            }
        }
        Arrays.stream(seconds).forEach(Arrays::sort);
        double ours = seconds[0][runs / 2];
        double theirs = seconds[1][runs / 2];
        System.out.printf(Locale.ROOT, "| %s | %.2f s | %.2f s | %.1f× |%n", title, ours, theirs, theirs / ours);
    }

    private static double command(Path home, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(home.resolve("anonvote").toString()));
        command.addAll(List.of(arguments));
        long start = System.nanoTime();
        int status = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        if (status != 0) {
            throw new IllegalStateException(String.join(" ", command) + " failed; run it yourself to see why");
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
