package org.anonvote.stack.process;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a {@link Child} runs. */
public interface Program {
    /** Readies the files for a start, and gives the command. Called before every start, on the child's own thread. */
    List<String> prepare(Map<String, String> variables) throws IOException, InterruptedException;

    /** Why the running program cannot serve yet; empty once it can. */
    Optional<String> obstacle();

    /** What keeps the program that runs as this process from serving, as far as it says so or seems to hang. */
    default Optional<String> complaint(long pid) {
        return Optional.empty();
    }

    /** Whether it runs but declares itself beyond repair. Silence is not that: it may only be busy. */
    default boolean isBroken() {
        return false;
    }

    /** The signal that makes it finish its work and exit. */
    default String stopSignal() {
        return "TERM";
    }

    /** The signal that ends it at once, with whatever it started. */
    default String abortSignal() {
        return "KILL";
    }
}
