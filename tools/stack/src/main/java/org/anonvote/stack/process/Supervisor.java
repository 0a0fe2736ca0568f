package org.anonvote.stack.process;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.anonvote.stack.host.StackException;

/** A family of children that start together and stop in order. */
public final class Supervisor implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration REPORT_EVERY = Duration.ofSeconds(30);

    private final Path folder;
    private final Consumer<String> notices;
    private final Warden warden = new Warden();
    private final List<Child> children = new CopyOnWriteArrayList<>();
    private final SortedMap<Integer, List<Child>> stages = new TreeMap<>();
    private volatile boolean closed;

    /** Children work in {@code folder}, and write to its subfolder {@code logs}. */
    public Supervisor(Path folder, Consumer<String> notices) {
        this.folder = folder;
        this.notices = notices;
    }

    /** Starts a child without waiting for it. Lower stages stop first, and the children of one stage together. */
    public synchronized Child start(String name, Program program, Map<String, String> variables, int stage) {
        requireOpen();
        Child child = new Child(name, program, variables, this);
        children.add(child);
        stages.computeIfAbsent(stage, key -> new ArrayList<>()).add(child);
        child.start();
        return child;
    }

    public List<Child> children() {
        return List.copyOf(children);
    }

    /** Waits until each child that is not held down has been seen ready. Throws as soon as any fails to start. */
    public void awaitReady(Duration patience) throws InterruptedException {
        long began = System.nanoTime();
        long reports = 0;
        for (Child child : children) {
            for (Optional<String> obstacle = child.obstacle(); obstacle.isPresent(); obstacle = child.obstacle()) {
                children.forEach(Child::requireNoFailure);
                Duration waited = Duration.ofNanos(System.nanoTime() - began);
                if (waited.compareTo(patience) > 0) {
                    throw new StackException(child.name() + " is not ready after " + patience.toSeconds() + " s: "
                            + obstacle.get() + ". Its log is " + child.log());
                }
                if (waited.dividedBy(REPORT_EVERY) > reports) {
                    reports++;
                    notice("Still waiting for " + child.name() + ": " + obstacle.get() + ".");
                }
                Thread.sleep(POLL.toMillis());
            }
        }
        requireOpen();
    }

    /** Kills every child at once, as a power cut would. */
    public void killAll() {
        closed = true;
        together(children, Child::killAndHold);
    }

    /** Stops the children of all stages up to this one, side by side. */
    public synchronized void stopTogether(int lastStage) {
        together(
                stages.headMap(lastStage + 1).values().stream()
                        .flatMap(List::stream)
                        .toList(),
                Child::stop);
    }

    @Override
    public synchronized void close() {
        closed = true;
        stages.values().forEach(stage -> together(stage, Child::stop));
        warden.close();
    }

    private static void together(List<Child> children, Consumer<Child> action) {
        children.stream()
                .map(child -> CompletableFuture.runAsync(() -> action.accept(child), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }

    private void requireOpen() {
        if (closed) {
            throw new StackException("The stack was stopped.");
        }
    }

    Path folder() {
        return folder;
    }

    void notice(String message) {
        notices.accept(message);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Forgetting cannot fail.
    void guard(Process process, String signal) {
        warden.watch(process.pid(), signal);
        process.onExit().thenRun(() -> warden.forget(process.pid()));
    }

    void renewGuard() {
        warden.tell();
    }
}
