package org.anonvote.benchmarks.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.stack.Stack;

/** The CPU time and the peak resident memory of each part of a stack, over one run. Memory is read from Linux's /proc. */
final class Usage {
    static final List<String> PARTS = List.of("ingest", "broker", "worker-1", "aggregator", "database");

    private final Stack stack;
    private final Map<String, Duration> cpuAtStart = new HashMap<>();
    private final Map<String, Long> peakKilobytes = new HashMap<>();

    Usage(Stack stack) {
        this.stack = stack;
        PARTS.forEach(part -> cpuAtStart.put(part, cpu(part)));
    }

    void sample() {
        PARTS.forEach(part -> peakKilobytes.merge(part, residentKilobytes(process(part)), Math::max));
    }

    double cpuMillis(String part) {
        return cpu(part).minus(cpuAtStart.getOrDefault(part, Duration.ZERO)).toMillis();
    }

    /** Of each of the four JVMs. PostgreSQL's is a fixed shared buffer, spread over many processes. */
    String peakMegabytes() {
        return PARTS.stream()
                .filter(part -> !part.equals("database"))
                .map(part -> String.valueOf(peakKilobytes.getOrDefault(part, 0L) >> 10))
                .collect(Collectors.joining(", "));
    }

    private ProcessHandle process(String part) {
        return stack.child(part).process().orElseThrow(() -> new IllegalStateException(part + " died"));
    }

    private Duration cpu(String part) {
        ProcessHandle process = process(part);
        return Stream.concat(Stream.of(process), process.descendants())
                .flatMap(each -> each.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus);
    }

    private static long residentKilobytes(ProcessHandle process) {
        try (Stream<String> status = Files.lines(Path.of("/proc", String.valueOf(process.pid()), "status"))) {
            return status.filter(line -> line.startsWith("VmRSS:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException notLinux) {
            return 0;
        }
    }
}
