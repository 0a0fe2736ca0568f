package org.anonvote.benchmarks.submission;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.anonvote.benchmarks.solver.ChildJvm;
import org.anonvote.formats.text.Source;
import org.anonvote.tables.SurveyPlan;
import org.anonvote.tables.Tabulation;
import picocli.CommandLine.Command;

/** The longest file is larger than the heap, so it cannot finish unless the rows are streamed. */
@Command(name = "surveys", description = "Tabulating ever longer weighted surveys, in a 64 MB heap.")
public final class SurveyBenchmark implements Callable<Integer> {
    private static final List<String> STRENGTHS = List.of("A lot", "Some", "Not at all");
    private static final SurveyPlan PLAN = new SurveyPlan(List.of(
            Map.entry("group", "region"),
            Map.entry("answer", "rating"),
            Map.entry("midpoint", "3"),
            Map.entry("strength", "cares"),
            Map.entry("value", "A lot=2"),
            Map.entry("value", "Some=1"),
            Map.entry("value", "Not at all=0"),
            Map.entry("weight", "weight"),
            Map.entry("seats", "15")));

    @Override
    public Integer call() throws IOException, InterruptedException {
        return ChildJvm.running(SurveyBenchmark.class, List.of("-Xmx64m", "-XX:+UseSerialGC"))
                .inheritIO()
                .start()
                .waitFor();
    }

    public static void main(String[] arguments) throws IOException {
        System.out.println("| Rows | MB | Processor seconds | Microseconds a row |\n|--:|--:|--:|--:|");
        Path file = Files.createTempFile("anonvote-benchmark-", ".csv");
        try {
            for (int rows : List.of(100_000, 1_000_000)) {
                write(file, rows);
                double seconds = Math.min(seconds(file), Math.min(seconds(file), seconds(file)));
                System.out.printf(
                        Locale.ROOT,
                        "| %,d | %.0f | %.2f | %.1f |%n",
                        rows,
                        Files.size(file) / 1e6,
                        seconds,
                        seconds * 1e6 / rows);
            }
        } finally {
            Files.delete(file);
        }
    }

    private static double seconds(Path file) {
        Duration start = processorTime();
        Tabulation.of(Source.of(file), PLAN).json().toBytes();
        return processorTime().minus(start).toNanos() / 1e9;
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    private static void write(Path file, int rows) throws IOException {
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("id,region,rating,cares,weight,remark\n");
            for (int row = 0; row < rows; row++) {
                out.write(row + ",region " + random.nextInt(8) + "," + (1 + random.nextInt(5)) + ","
                        + STRENGTHS.get(random.nextInt(STRENGTHS.size())) + "," + (0.2 + 2 * random.nextDouble())
                        + ",\"A remark of their own, number " + random.nextLong() + "\"\n");
            }
        }
    }
}
