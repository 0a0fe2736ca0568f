package org.anonvote.stack.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.anonvote.stack.host.Folders;
import org.anonvote.stack.host.StackException;
import org.jspecify.annotations.Nullable;

/** One supervised process. A thread of its own starts it, and starts it again whenever it dies while it is wanted. */
public final class Child {
    private static final Duration GRACE = Duration.ofSeconds(45);
    private static final Duration CHECK_EVERY = Duration.ofSeconds(2);
    private static final long SHORTEST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 5000;
    private static final Duration STEADY = Duration.ofSeconds(10);
    private static final Duration QUIET_START = Duration.ofSeconds(20);
    private static final int BROKEN_CHECKS = 3;
    private static final int CRASHES_AT_START = 5;

    private final String name;
    private final Program program;
    private final Supervisor supervisor;
    private final Log log;
    private final Map<String, String> variables;

    private @Nullable Thread keeper;
    private @Nullable Process process;
    private @Nullable String failure;
    private String lastNotice = "";
    private boolean wanted;
    private boolean hasServed;
    private int crashes;
    private int starts;

    Child(String name, Program program, Map<String, String> variables, Supervisor supervisor) {
        this.name = name;
        this.program = program;
        this.variables = new ConcurrentHashMap<>(variables);
        this.supervisor = supervisor;
        this.log = new Log(supervisor.folder().resolve("logs").resolve(name + ".log"));
    }

    public String name() {
        return name;
    }

    public Path log() {
        return log.file();
    }

    /** The environment of its next start, which may be changed. */
    public Map<String, String> variables() {
        return variables;
    }

    /** The process that runs now, if one does. */
    public synchronized Optional<ProcessHandle> process() {
        return Optional.ofNullable(process).filter(Process::isAlive).map(Process::toHandle);
    }

    /** How many processes it has been so far. */
    public synchronized int starts() {
        return starts;
    }

    /** Starts it unless it is running, and returns at once. */
    public synchronized void start() {
        if (!wanted) {
            wanted = true;
            hasServed = false;
            crashes = 0;
            failure = null;
            keeper = new Thread(this::keep, "keep-" + name);
            keeper.setDaemon(true);
            keeper.start();
        }
    }

    /** {@code kill -9}. It comes back by itself. */
    public void kill() {
        Process victim;
        synchronized (this) {
            victim = process;
        }
        if (victim != null) {
            Shell.awaitExit(victim.destroyForcibly());
        }
    }

    /** {@code kill -9}, and it stays down until {@link #start}. */
    public void killAndHold() {
        dismiss();
        kill();
    }

    /** Asks it to finish its work and exit, and kills it if that takes too long. It stays down until {@link #start}. */
    public void stop() {
        Process running = dismiss();
        try {
            if (running != null) {
                Shell.signal(running, program.stopSignal());
                if (!running.waitFor(GRACE.toSeconds(), TimeUnit.SECONDS)) {
                    supervisor.notice(name + " did not stop within " + GRACE.toSeconds() + " s and is killed.");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        kill();
    }

    /** Why it cannot serve now; empty when it can, or is held down. Throws if it has failed to start. */
    Optional<String> obstacle() {
        requireNoFailure();
        synchronized (this) {
            if (!wanted) {
                return Optional.empty();
            }
        }
        Optional<String> obstacle = process().isPresent() ? program.obstacle() : Optional.of("not started yet");
        synchronized (this) {
            hasServed |= obstacle.isEmpty();
        }
        return obstacle;
    }

    synchronized void requireNoFailure() {
        if (failure != null) {
            throw new StackException(failure);
        }
    }

    /** Ends the keeper, so that nothing starts again, and gives the process that it leaves. */
    private @Nullable Process dismiss() {
        Thread leaving;
        synchronized (this) {
            wanted = false;
            leaving = keeper;
        }
        if (leaving != null) {
            leaving.interrupt();
            try {
                leaving.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        synchronized (this) {
            return process;
        }
    }

    private void keep() {
        long pause = SHORTEST_PAUSE_MILLIS;
        try {
            while (true) {
                long began = System.nanoTime();
                if (!runOnce()) {
                    return;
                }
                boolean steady = System.nanoTime() - began > STEADY.toNanos();
                pause = steady ? SHORTEST_PAUSE_MILLIS : Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
                Thread.sleep(pause);
            }
        } catch (InterruptedException dismissed) {
            Thread.currentThread().interrupt();
        }
    }

    /** Runs one process to its end, and says whether to start another. */
    private boolean runOnce() throws InterruptedException {
        try {
            int status = watch(spawn(program.prepare(Map.copyOf(variables))));
            // Status 1 and 2 are how a program refuses its settings; a crash may be the fault of one job.
            return ended(status == 1 || status == 2, "exited with status " + status, log.lastWords());
        } catch (IOException e) {
            return ended(true, "could not be prepared", "  " + Folders.reason(e) + "\n");
        } catch (RuntimeException e) {
            return ended(true, "could not be prepared", "  " + e.getMessage() + "\n");
        }
    }

    private synchronized Process spawn(List<String> command) throws IOException, InterruptedException {
        if (!wanted) {
            throw new InterruptedException();
        }
        ProcessBuilder builder = Shell.detached(command)
                .directory(supervisor.folder().toFile())
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(log.forNewStart());
        builder.environment().keySet().retainAll(variables.keySet());
        // Values that came from our own environment keep their bytes, whatever the locale.
        variables.forEach((key, value) -> {
            if (!value.equals(builder.environment().get(key))) {
                builder.environment().put(key, value);
            }
        });
        process = builder.start();
        starts++;
        supervisor.guard(process, program.abortSignal());
        return process;
    }

    private int watch(Process running) throws InterruptedException {
        int brokenChecks = 0;
        long began = System.nanoTime();
        Complaints complaints = new Complaints(name, supervisor::notice);
        while (!running.waitFor(CHECK_EVERY.toMillis(), TimeUnit.MILLISECONDS)) {
            supervisor.renewGuard();
            try {
                log.rotateIfLarge();
            } catch (IOException e) {
                noticeOnce("Cannot rotate " + log.file() + ": " + Folders.reason(e) + ".");
            }
            // At first every service waits for the servers, which is no news.
            if (hasServed() || System.nanoTime() - began > QUIET_START.toNanos()) {
                complaints.checked(program, running.pid());
            }
            brokenChecks = hasServed() && program.isBroken() ? brokenChecks + 1 : 0;
            if (brokenChecks == BROKEN_CHECKS) {
                supervisor.notice(name + " fails its liveness check and is killed.");
                running.destroyForcibly();
            }
        }
        if (System.nanoTime() - began > STEADY.toNanos()) {
            forgetNotice();
        }
        return running.exitValue();
    }

    private synchronized void forgetNotice() {
        lastNotice = "";
    }

    private synchronized boolean hasServed() {
        return hasServed;
    }

    private synchronized boolean ended(boolean refused, String how, String lastWords) {
        if (!wanted) {
            return false;
        }
        crashes++;
        if (!hasServed && (refused || crashes == CRASHES_AT_START)) {
            wanted = false;
            failure = name + " cannot start. It " + how + ":\n" + lastWords + "Its log is " + log.file();
            return false;
        }
        if (refused) {
            noticeOnce(name + " " + how + ", and is tried until it starts:\n" + lastWords + "Its log is " + log.file());
        } else {
            supervisor.notice(name + " " + how + " and is started again. Its log is " + log.file());
        }
        return true;
    }

    /** A cause that lasts is told once. Times and temporary files' names differ only in their digits. */
    private synchronized void noticeOnce(String notice) {
        String gist = notice.replaceAll("\\d+", "");
        if (!gist.equals(lastNotice)) {
            supervisor.notice(notice);
        }
        lastNotice = gist;
    }
}
