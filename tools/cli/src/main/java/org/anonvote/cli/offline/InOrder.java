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

    private final ExecutorService threads;
    private final int window;
    private final Deque<CompletableFuture<T>> pending = new ArrayDeque<>();
    private final int megabytes = (int) (Runtime.getRuntime().maxMemory() >> 21);
    private final Semaphore memory = new Semaphore(megabytes, true);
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
                held.set((int) Math.min(megabytes, bytes >> 20));
                memory.acquireUninterruptibly(held.get());
            });
        } finally {
            memory.release(held.get());
        }
    }

    /** Hands out all that is left. */
    void finish() {
        while (!pending.isEmpty()) {
            handOutFirst();
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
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
