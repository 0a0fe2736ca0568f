package org.anonvote.cli.offline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.anonvote.cli.console.CommandException;

/** Runs tasks on several threads, and hands out their outcomes in the order given, with few of them in memory. */
final class InOrder<T> implements AutoCloseable {
    private static final int WINDOW_A_THREAD = 64;
    private static final int MEGABYTES = (int) (Runtime.getRuntime().maxMemory() >> 21);

    /** Half the heap, which all the commands that run in this process share. */
    private static final Semaphore MEMORY = new Semaphore(MEGABYTES, true);

    private final ExecutorService threads;
    private final int window;
    private final Deque<CompletableFuture<T>> pending = new ArrayDeque<>();
    private final Consumer<T> action;
    private final Runnable whileWaiting;

    /** Both callbacks run on the caller's thread. */
    InOrder(int threads, Consumer<T> action, Runnable whileWaiting) {
        this.threads = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "anonvote-job");
            thread.setDaemon(true);
            return thread;
        });
        this.window = threads * WINDOW_A_THREAD;
        this.action = action;
        this.whileWaiting = whileWaiting;
    }

    /** @param task says first how much heap it needs; tasks that do not fit in half the heap together take turns */
    void add(Function<LongConsumer, T> task) {
        pending.add(CompletableFuture.supplyAsync(() -> withRoom(task), threads));
        while (pending.size() > window
                || (!pending.isEmpty() && pending.element().isDone())) {
            handOutFirst();
        }
    }

    private T withRoom(Function<LongConsumer, T> task) {
        AtomicInteger held = new AtomicInteger();
        try {
            return task.apply(bytes -> {
                held.set((int) Math.min(MEGABYTES, bytes >> 20));
                MEMORY.acquireUninterruptibly(held.get());
            });
        } finally {
            MEMORY.release(held.get());
        }
    }

    /** Hands out all that is left. */
    void finish() {
        while (!pending.isEmpty()) {
            handOutFirst();
        }
    }

    /** Interrupts the tasks. A command that was itself interrupted waits for them, so that its end means theirs. */
    @Override
    public void close() {
        threads.shutdownNow();
        if (Thread.interrupted()) {
            try {
                threads.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
            } catch (InterruptedException again) {
                // A second interrupt asks not to wait.
            }
            Thread.currentThread().interrupt();
        }
    }

    private void handOutFirst() {
        CompletableFuture<T> first = pending.remove();
        while (true) {
            try {
                action.accept(first.get(100, TimeUnit.MILLISECONDS));
                return;
            } catch (TimeoutException stillRunning) {
                whileWaiting.run();
            } catch (ExecutionException e) {
                throw new CompletionException(e.getCause());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CommandException(CommandException.FAILED, "interrupted");
            }
        }
    }
}
