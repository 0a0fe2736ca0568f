package org.anonvote.aggregator.rule;

import java.util.function.Function;
import org.anonvote.aggregator.api.Budget;
import org.anonvote.model.Environment;
import org.anonvote.model.Rule;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.size.ProblemSize;

/** Bounds the exact arithmetic that requests may start, so that storing results keeps its threads and its memory. */
final class RuleWorkLimit {
    private static final int MEBIBYTE = 1 << 20;
    private static final int TREE_BYTES_A_BYTE = 64;
    private static final int LARGEST_TREE_MEBIBYTES = 160;
    private static final String WORK = "rules";

    private final int mebibytes = (int) (Runtime.getRuntime().maxMemory() / 2 / MEBIBYTE);
    private final Budget memory = new Budget(mebibytes, WORK);
    private final Budget places = new Budget(4, WORK);

    /** For a whole request, from reading its input on. */
    void enter(Runnable request) {
        places.spend(1, request);
    }

    /** For reading a user's JSON, whose tree is far larger than its text, until the parser's own limit stops it. */
    <T> T parse(byte[] body, Function<byte[], T> reader) {
        long needed = Math.min((long) body.length * TREE_BYTES_A_BYTE / MEBIBYTE, LARGEST_TREE_MEBIBYTES);
        return memory.spendOn((int) Math.min(needed, mebibytes), () -> reader.apply(body));
    }

    /** For using a rule. Any but a majority rule takes a pass over the environment's tallies. */
    void use(Environment environment, Rule rule, Runnable use) {
        long bytes = ProblemSize.of(environment).requireWithinLimits().bytes();
        use(rule instanceof Rule.Majority ? 0 : bytes, use);
    }

    /** For work that needs so much memory. */
    void use(long bytes, Runnable use) {
        long needed = bytes / MEBIBYTE;
        if (needed > mebibytes) {
            throw new TooLargeException(
                    "environment",
                    "this needs about " + needed + " MiB, and the server gives " + mebibytes + " MiB to such work",
                    "Use the command line on a file, or give the aggregator a heap of " + (2 * needed + 100) + " MiB.");
        }
        memory.spend((int) needed, use);
    }
}
