package org.anonvote.cli.local;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.anonvote.cli.console.Console;
import org.anonvote.stack.Plan;
import org.anonvote.stack.Stack;

/** A stack that this command started. It is stopped in order when the command ends, by Ctrl-C and SIGTERM too. */
final class OwnStack implements AutoCloseable {
    private final Stack stack;
    private final Thread onSignal;

    private OwnStack(Stack stack, Console console, Runnable afterSignal) {
        this.stack = stack;
        this.onSignal = new Thread(() -> {
            console.note("Stopping the pipeline. Unfinished batches go on at its next start.");
            stack.close();
            afterSignal.run();
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
    }

    /** Returns before the stack is ready. */
    static OwnStack launch(Plan plan, Console console, Runnable afterSignal) throws InterruptedException {
        Stack stack = plan.notices(console::note).launch();
        OwnStack own = new OwnStack(stack, console, afterSignal);
        console.note("Starting the pipeline, with its data in " + stack.dataFolder());
        return own;
    }

    Stack awaitReady() throws InterruptedException {
        stack.awaitReady();
        return stack;
    }

    /** Never returns: a signal ends the process. */
    static void awaitSignal() throws InterruptedException {
        new CountDownLatch(1).await();
    }

    @Override
    public void close() {
        stack.close();
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException signalled) {
            // Whatever the command met since the signal is no fault to report.
            while (true) {
                LockSupport.park();
            }
        }
    }
}
