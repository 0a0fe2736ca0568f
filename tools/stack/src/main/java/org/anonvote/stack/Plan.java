package org.anonvote.stack;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.anonvote.stack.host.Ports;

/** What a stack is to be. Begin with {@link Stack#in}. */
public final class Plan {
    final Path dataFolder;
    final Map<String, String> variables = new HashMap<>(System.getenv());
    Set<Part> parts = EnumSet.allOf(Part.class);
    Path home = Path.of(System.getProperty("anonvote.home", ""));
    int port = Ports.anyFree();
    int workers = 1;
    boolean archivingClasses;
    Consumer<String> notices = System.err::println;

    Plan(Path dataFolder) {
        this.dataFolder = dataFolder.toAbsolutePath();
    }

    /** The public port; by default, any free one. */
    public Plan port(int port) {
        this.port = port;
        return this;
    }

    public Plan workers(int workers) {
        this.workers = workers;
        return this;
    }

    /** Runs just these parts. */
    public Plan only(Part first, Part... others) {
        this.parts = EnumSet.of(first, others);
        return this;
    }

    /** The unpacked package that holds the services; by default, the system property {@code anonvote.home}. */
    public Plan home(Path home) {
        this.home = home;
        return this;
    }

    /** Has the JVMs archive their classes if the package has none yet. They are kept by {@link Stack#finish}. */
    public Plan archivingClasses() {
        this.archivingClasses = true;
        return this;
    }

    /** Sets an environment variable of the children, who otherwise inherit ours. */
    public Plan variable(String name, String value) {
        variables.put(name, value);
        return this;
    }

    /** Where to report restarts and long waits; by default, standard error. */
    public Plan notices(Consumer<String> notices) {
        this.notices = notices;
        return this;
    }

    /** Starts every part at once, and returns before they are ready. */
    public Stack launch() throws InterruptedException {
        return Stack.launch(this);
    }

    /** Starts every part, and waits until all are ready. If one cannot start, nothing is left running. */
    public Stack start() throws InterruptedException {
        Stack stack = launch();
        try {
            stack.awaitReady();
            return stack;
        } catch (InterruptedException | RuntimeException e) {
            stack.close();
            throw e;
        }
    }
}
