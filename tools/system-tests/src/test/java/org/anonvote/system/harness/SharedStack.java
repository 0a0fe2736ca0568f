package org.anonvote.system.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Folders;
import org.anonvote.stack.process.Child;

/**
 * The stack, with two workers, that tests share. It holds other tests' batches. A test may kill or stop its children,
 * but must undo a change to their variables. Its logs stay in target/shared-stack/logs.
 */
public final class SharedStack {
    private static final List<String> CHILDREN =
            List.of("broker", "database", "ingest", "aggregator", "worker-1", "worker-2");

    private static Stack stack;

    private SharedStack() {}

    /** The stack with all its first children ready, whatever the last test did to them. */
    public static synchronized Stack get() {
        try {
            if (stack == null) {
                Path folder = Product.CHECKOUT.resolve("tools/system-tests/target/shared-stack");
                Folders.delete(folder);
                stack = Stack.in(folder).home(Product.HOME).workers(2).start();
                Runtime.getRuntime().addShutdownHook(new Thread(stack::kill));
            }
            CHILDREN.stream().map(stack::child).forEach(Child::start);
            stack.awaitReady();
            return stack;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
