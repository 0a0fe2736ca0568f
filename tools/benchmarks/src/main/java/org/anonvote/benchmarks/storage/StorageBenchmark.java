package org.anonvote.benchmarks.storage;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.anonvote.stack.Part;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Folders;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaSettings;
import org.anonvote.streaming.batches.BatchLog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Stores a batch through Kafka and measures the API on it, then does the same with ten times the results. */
@Command(
        name = "storage",
        description = "Times summaries, pages and exports at 100,000 stored results and at a million.")
public final class StorageBenchmark implements Callable<Integer> {
    /** A twentieth of the larger export. */
    private static final String HEAP = "-Xmx128m";

    @Option(names = "--results", description = "Results in the larger batch (default: ${DEFAULT-VALUE}).")
    int results = 1_000_000;

    @Override
    public Integer call() throws IOException, InterruptedException {
        SyntheticSweep small = new SyntheticSweep((int) Math.round(Math.sqrt(results / 10.0)));
        SyntheticSweep large = new SyntheticSweep((int) Math.round(Math.sqrt(results)));
        Map<String, Double> few = measure(small);
        Map<String, Double> many = measure(large);
        System.out.printf(
                Locale.ROOT,
                "| | %,d results | %,d results | Ratio |%n|---|--:|--:|--:|%n",
                small.size(),
                large.size());
        few.forEach((what, before) -> {
            double after = Objects.requireNonNull(many.get(what));
            System.out.printf(Locale.ROOT, "| %s | %.1f | %.1f | %.2f |%n", what, before, after, after / before);
        });
        return 0;
    }

    /** Each size gets a stack of its own, so that neither inherits the other's rows or its warm caches. */
    private static Map<String, Double> measure(SyntheticSweep sweep) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("anonvote-storage");
        try (Stack stack = Stack.in(folder)
                .home(Path.of("tools/dist/target/anonvote"))
                .only(Part.BROKER, Part.DATABASE, Part.AGGREGATOR)
                .variable("ANONVOTE_AGGREGATOR_JAVA_OPTIONS", HEAP)
                .start()) {
            QueryTimer client = new QueryTimer(stack.url());
            Map<String, Double> figures = new LinkedHashMap<>();
            System.err.printf(Locale.ROOT, "Storing %,d results%n", sweep.size());
            store(stack, client, sweep, figures);
            query(client, sweep, figures);
            if (stack.child("aggregator").starts() != 1) {
                throw new IllegalStateException("The aggregator died: it does not fit " + HEAP);
            }
            return figures;
        } finally {
            Folders.delete(folder);
        }
    }

    private static void store(Stack stack, QueryTimer client, SyntheticSweep sweep, Map<String, Double> figures)
            throws IOException, InterruptedException {
        double aggregator = cpuMicros(stack, "aggregator");
        double database = cpuMicros(stack, "database");
        KafkaSettings settings =
                KafkaSettings.fromEnvironment(Map.of("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", stack.kafka()));
        try (Kafka kafka = new Kafka(settings, "benchmark", new SimpleMeterRegistry());
                BatchLog log = BatchLog.follow(kafka)) {
            kafka.awaitTopics();
            sweep.publish(kafka, log);
        }
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(30);
        while (!client.text("/api/v1/batches/" + sweep.id()).contains("\"complete\"")) {
            if (System.nanoTime() > deadline) {
                throw new IllegalStateException("The batch did not complete");
            }
            Thread.sleep(250);
        }
        client.text("/api/v1/summary");
        figures.put(
                "Storing a result, aggregator CPU (µs)", (cpuMicros(stack, "aggregator") - aggregator) / sweep.size());
        figures.put("Storing a result, PostgreSQL CPU (µs)", (cpuMicros(stack, "database") - database) / sweep.size());
    }

    private static void query(QueryTimer client, SyntheticSweep sweep, Map<String, Double> figures)
            throws IOException, InterruptedException {
        String batch = "/api/v1/batches/" + sweep.id();
        String results = batch + "/results?";
        Map<String, String> paths = new LinkedHashMap<>();
        paths.put("Summary of the batch", batch + "/summary");
        paths.put("Summary of all", "/api/v1/summary");
        paths.put("Summary by agents", batch + "/summary?by=agents");
        paths.put("Summary by one parameter", batch + "/summary?by=b");
        paths.put("Summary by two parameters", batch + "/summary?by=a,b");
        paths.put("First page", results + "sort=index");
        paths.put("Page near the end", client.deepPage(results + "sort=index"));
        paths.put("First page by ratio", results + "sort=-cardinalOverOrdinal");
        paths.put("Page near the end by ratio", client.deepPage(results + "sort=-cardinalOverOrdinal"));
        paths.put("Page of gains by a parameter", results + "sort=-parameters.b&gain=true");
        paths.put("Page of the rare failures", results + "status=failed");
        paths.put("Page at one value of a parameter", results + "min.parameters.a=0.5&max.parameters.a=0.5");
        paths.put("Page within a wide range", results + "sort=ordinal&min.cardinalOverOrdinal=1.01");
        paths.put("Page within an empty range", results + "min.cardinalOverOrdinal=3");
        for (Map.Entry<String, String> path : paths.entrySet()) {
            figures.put(path.getKey() + " (ms)", client.medianMillis(path.getValue()));
        }
        for (String format : List.of("jsonl", "csv")) {
            QueryTimer.Export export =
                    client.export(results + "format=" + format, sweep.size() + (format.equals("csv") ? 1 : 0));
            figures.put("Export as " + format + " (µs a result)", export.seconds() * 1e6 / sweep.size());
            figures.put("Export as " + format + ", peak heap (MB)", export.peakHeapBytes() / 1e6);
        }
    }

    private static double cpuMicros(Stack stack, String child) {
        ProcessHandle process = stack.child(child).process().orElseThrow();
        return Stream.concat(Stream.of(process), process.descendants())
                .flatMap(handle -> handle.info().totalCpuDuration().stream())
                .mapToDouble(cpu -> cpu.toNanos() / 1e3)
                .sum();
    }
}
