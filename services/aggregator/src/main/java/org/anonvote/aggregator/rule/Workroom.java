package org.anonvote.aggregator.rule;

import org.anonvote.aggregator.api.Budget;
import org.anonvote.model.Environment;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.size.ProblemSize;

/** Bounds the exact arithmetic that requests may start, so that storing results keeps its threads and its memory. */
final class Workroom {
    private static final int MEBIBYTE = 1 << 20;
    private static final String WORK = "rules";

    private final int mebibytes = (int) (Runtime.getRuntime().maxMemory() / 2 / MEBIBYTE);
    private final Budget memory = new Budget(mebibytes, WORK);
    private final Budget places = new Budget(4, WORK);

    /** For a whole request, from reading its input on. */
    void enter(Runnable request) {
        places.spend(1, request);
    }

    /** For a pass over every tally of the environment. */
    void walk(Environment environment, Runnable pass) {
        long needed = ProblemSize.of(environment).requireWithinLimits().bytes() / MEBIBYTE;
        if (needed > mebibytes) {
            throw new TooLargeException(
                    "environment",
                    "this needs about " + needed + " MiB, and the server gives " + mebibytes + " MiB to such work",
                    "Use the command line on a file, or give the aggregator a heap of " + (2 * needed + 100) + " MiB.");
        }
        memory.spend((int) needed, pass);
    }
}
