package org.anonvote.stack.program;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.anonvote.stack.host.DataFolder;

/** The options of a child JVM. */
public record Jvm(String optionsVariable, List<String> tuning) {
    private static final long MEBIBYTE = 1 << 20;

    public static Jvm broker() {
        return light("ANONVOTE_BROKER_JAVA_OPTIONS", 512);
    }

    public static Jvm ingest() {
        return light("ANONVOTE_INGEST_JAVA_OPTIONS", 512);
    }

    /** It needs a large heap only while it builds the table of a large rule. */
    public static Jvm aggregator() {
        return light("ANONVOTE_AGGREGATOR_JAVA_OPTIONS", Math.max(512, Math.min(memory() / 4, 4096)));
    }

    /** For one of so many workers, who share half of the memory, yet have 2 GB each wherever one alone would. */
    public static Jvm worker(Path home, int workers) {
        long half = memory() / 2;
        long heap = Math.max(half / workers, Math.min(half, 2048));
        // Left alone, the collector answers a long stream of small jobs by growing the young generation for ever.
        String young = "-XX:MaxNewSize=" + Math.min(heap / 3, 64) + "m";
        Path options = home.toAbsolutePath().resolve("lib/solver.options");
        return new Jvm("ANONVOTE_WORKER_JAVA_OPTIONS", List.of("-Xmx" + heap + "m", young, "-XX:+UseParallelGC"))
                .with(Files.exists(options) ? List.of("@" + options) : List.of());
    }

    /** For a part that mostly moves bytes: the quick compiler alone starts it sooner and leaves the cores to workers. */
    private static Jvm light(String optionsVariable, long heap) {
        return new Jvm(
                optionsVariable,
                List.of("-Xms128m", "-Xmx" + heap + "m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    }

    /** The machine's or the container's, in mebibytes. */
    private static long memory() {
        return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize() / MEBIBYTE;
    }

    public Jvm with(List<String> more) {
        return new Jvm(
                optionsVariable, Stream.concat(tuning.stream(), more.stream()).toList());
    }

    /** The command up to its main class. The user's options come last, and so prevail. */
    List<String> command(DataFolder folder, Map<String, String> variables) {
        List<String> own = Stream.of(variables.getOrDefault(optionsVariable, "").split("\\s+", -1))
                .filter(option -> !option.isEmpty())
                .toList();
        String inherited =
                variables.getOrDefault("JAVA_TOOL_OPTIONS", "") + variables.getOrDefault("JDK_JAVA_OPTIONS", "");
        String chosen = inherited + String.join(" ", own);

        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Dstack.mark=" + folder.mark());
        command.add("-Djava.io.tmpdir=" + folder.scratch());
        tuning.stream().filter(option -> !clashes(option, chosen)).forEach(command::add);
        command.addAll(List.of(
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:-UsePerfData",
                "-XX:ErrorFile=logs/crash-%p.log",
                "-Dfile.encoding=UTF-8",
                "-Duser.language=en",
                "-Duser.country=US"));
        if (Runtime.version().feature() >= 24) {
            command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"));
        }
        command.addAll(own);
        return command;
    }

    /** A JVM refuses to start with two collectors or archives, with an agent while it archives, or with a part of the heap above its limit. */
    private static boolean clashes(String option, String chosen) {
        return (option.endsWith("GC") && chosen.matches("(?s).*-XX:\\+Use\\w+GC.*"))
                || (option.contains("Archive") && chosen.matches("(?s).*(Archive|-Xshare|-javaagent|-agentlib).*"))
                || (option.matches("-Xms.*|-XX:MaxNewSize.*") && chosen.contains("-Xmx"));
    }
}
