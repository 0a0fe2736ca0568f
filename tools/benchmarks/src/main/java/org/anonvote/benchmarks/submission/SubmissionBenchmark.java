package org.anonvote.benchmarks.submission;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.benchmarks.solver.ChildJvm;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.Job;
import org.anonvote.formats.text.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs in a heap far smaller than the submissions' jobs, so it cannot finish unless they are streamed. */
@Command(name = "submissions", description = "Checking and expanding the largest submissions, in a 64 MB heap.")
public final class SubmissionBenchmark implements Callable<Integer> {
    private static final String SWEEP = """
            {"sweep": {"parameters": {"n": [3, 4, 5, 6], "eps": {"from": 1e-6, "to": 0.1, "steps": STEPS, "scale": "log"}},
             "environment": {"values": [-100, -1, 1, 10], "types": [
              {"count": 2, "probabilities": ["1/2-eps", "eps", "eps", "1/2-eps"]},
              {"count": "n-2", "probabilities": ["eps", "1/2-eps", "1/2-eps", "eps"]}]}}}""";

    @Option(names = "--jobs", description = "At most this many in each submission. Default: ${DEFAULT-VALUE}.")
    int jobs = 1_000_000;

    @Override
    public Integer call() throws IOException, InterruptedException {
        return ChildJvm.running(SubmissionBenchmark.class, List.of("-Xmx64m", "-XX:+UseSerialGC"), String.valueOf(jobs))
                .inheritIO()
                .start()
                .waitFor();
    }

    public static void main(String[] arguments) throws IOException {
        int jobs = Integer.parseInt(arguments[0]);
        Random random = new Random(1);
        Supplier<String> weights =
                () -> random.ints(4, 1, 1000).mapToObj(String::valueOf).collect(Collectors.joining(","));
        System.out.println(
                "| Submission | MB | Jobs | Check, microseconds a job | Expand, microseconds a job |\n|---|--:|--:|--:|--:|");
        measure(
                "JSON Lines",
                "",
                jobs,
                job -> IntStream.range(0, 3)
                        .mapToObj(type -> "{\"count\":1,\"weights\":[" + weights.get() + "]}")
                        .collect(Collectors.joining(",", "{\"values\":[-9,-1,1,7],\"types\":[", "]}\n")));
        measure(
                "CSV",
                "environment,count,-9,-1,1,7\n",
                jobs,
                job -> IntStream.range(0, 3)
                        .mapToObj(type -> "e" + job + ",1," + weights.get() + "\n")
                        .collect(Collectors.joining()));
        measure("Sweep", SWEEP.replace("STEPS", String.valueOf(jobs / 4)), 0, job -> "");
        measure("Sample", "{\"sample\": {\"size\": " + jobs + ", \"agents\": 3}}", 0, job -> "");
    }

    /** Of a file with a head, and then as many of the entries as the limit on its size allows. */
    private static void measure(String form, String head, int entries, IntFunction<String> entry) throws IOException {
        Path file = Files.createTempFile("anonvote-benchmark-", ".txt");
        try {
            try (Writer out = Files.newBufferedWriter(file)) {
                out.write(head);
                for (int job = 0, bytes = head.length(); job < entries && bytes < Submission.MAX_BYTES - 1_000; job++) {
                    String text = entry.apply(job);
                    out.write(text);
                    bytes += text.length();
                }
            }
            long start = System.nanoTime();
            Submission submission = Submission.read(Source.of(file));
            long checked = System.nanoTime();
            submission.forEachJob(Job::toJson);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %,d | %.0f | %.0f |%n",
                    form,
                    Math.round(Files.size(file) / 1e6),
                    submission.size(),
                    (checked - start) / 1e3 / submission.size(),
                    (System.nanoTime() - checked) / 1e3 / submission.size());
        } finally {
            Files.delete(file);
        }
    }
}
