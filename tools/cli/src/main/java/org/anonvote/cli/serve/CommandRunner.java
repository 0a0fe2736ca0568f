package org.anonvote.cli.serve;

import org.anonvote.cli.console.Console;

/** The command line's entry point, which is handed to this package so that the two do not depend on each other. */
@FunctionalInterface
public interface CommandRunner {
    /** Runs one command, and gives its exit status. */
    int run(Console console, String... arguments);
}
