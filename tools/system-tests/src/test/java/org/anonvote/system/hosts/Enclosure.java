package org.anonvote.system.hosts;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.stack.host.Folders;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;

/**
 * Runs a JVM in network, mount, process and IPC namespaces of its own.
 *
 * <p>That JVM begins with no address and no route, so it can neither reach nor change the machine's network. It is the
 * first process of its namespace: however it ends, the kernel kills all that it started, and the network namespaces
 * that it made go with their last process.
 */
final class Enclosure {
    /** {@code ip netns} keeps its names in /run, and PostgreSQL its shared memory in /dev/shm. Both are private here. */
    private static final List<String> LAUNCHER = List.of(
            "unshare",
            "--net",
            "--mount",
            "--ipc",
            "--pid",
            "--mount-proc",
            "--kill-child",
            "sh",
            "-c",
            "mount -t tmpfs run /run && mount -t tmpfs shm /dev/shm && exec \"$@\"",
            "enclosure");

    private static final String PASSED_PROPERTIES = "(soak|anonvote|log4j|org\\.slf4j)\\..*";

    private Enclosure() {}

    static void skipUnlessPossible() {
        assumeTrue(Folders.userId() == 0, "Only root may make network namespaces. Run this soak as root.");
        List.of("ip", "nft", "unshare").forEach(Product::programOrSkip);
        List<String> trial = new ArrayList<>(LAUNCHER);
        trial.addAll(List.of("ip", "netns", "add", "trial"));
        Command.Outcome outcome = Command.of(trial.toArray()).run();
        assumeTrue(outcome.status() == 0, "This machine or container allows no namespaces: " + outcome.err());
    }

    /** Runs the class with the folder as its argument, copies its output to ours, and gives its exit status. */
    static int run(Class<?> main, Path folder) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(LAUNCHER);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
        command.add("-Djava.io.tmpdir=" + folder);
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.matches(PASSED_PROPERTIES))
                .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName(), folder.toString()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        try {
            process.inputReader().lines().forEach(System.out::println);
            return process.waitFor();
        } finally {
            process.destroyForcibly();
        }
    }

    /** Ends the enclosed JVM, which calls this, when the test's JVM dies: the system then closes our standard input. */
    static void endWithTheTest() {
        Thread watcher = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                System.err.println("The pipe from the test broke: " + e);
            }
            Runtime.getRuntime().halt(1);
        });
        watcher.setDaemon(true);
        watcher.start();
    }
}
