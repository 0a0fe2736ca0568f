package org.anonvote.benchmarks.solver;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Child JVMs, and this one's memory as Linux counts it: heap, native and all. */
public final class ChildJvm {
    private ChildJvm() {}

    public static ProcessBuilder running(Class<?> main, List<String> options, String... arguments) {
        return running(List.of(), main, options, arguments);
    }

    /** @param jars go before this JVM's own class path */
    static ProcessBuilder running(List<String> jars, Class<?> main, List<String> options, String... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(options);
        List<String> classPath = new ArrayList<>(jars);
        classPath.add(System.getProperty("java.class.path"));
        command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath), main.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    static long residentBytes() throws IOException {
        return status("VmRSS:");
    }

    static long peakResidentBytes() throws IOException {
        return status("VmHWM:");
    }

    private static long status(String field) throws IOException {
        String line = Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(text -> text.startsWith(field))
                .findFirst()
                .orElseThrow();
        return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
    }
}
