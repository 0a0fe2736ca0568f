package org.anonvote.stack.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.anonvote.stack.host.StackException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SupervisorTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @TempDir
    Path folder;

    private final List<String> notices = new CopyOnWriteArrayList<>();
    private Supervisor supervisor;

    /** A shell script that is ready once it has made the file of its name, and broken while "broken" exists. */
    private record Script(Path folder, String name, String text) implements Program {
        @Override
        public List<String> prepare(Map<String, String> variables) throws IOException {
            if (Files.exists(folder.resolve("full"))) {
                Files.writeString(folder.resolve("full"), "x", StandardOpenOption.APPEND);
                throw new IOException("No space left on device");
            }
            return List.of("sh", "-c", text, name);
        }

        @Override
        public Optional<String> obstacle() {
            return Files.exists(folder.resolve(name)) ? Optional.empty() : Optional.of("no file yet");
        }

        @Override
        public boolean isBroken() {
            return Files.exists(folder.resolve("broken"));
        }
    }

    @BeforeEach
    void open() throws IOException {
        Files.createDirectory(folder.resolve("logs"));
        supervisor = new Supervisor(folder, notices::add);
    }

    @AfterEach
    void close() {
        supervisor.close();
    }

    @Test
    void aKilledChildComesBackUnlessItIsHeldDown() throws InterruptedException {
        Child child = start("one", "touch $0; exec sleep 600", 1);
        supervisor.awaitReady(PATIENCE);

        child.kill();
        await().atMost(PATIENCE).until(() -> child.starts() == 2);
        child.killAndHold();
        supervisor.awaitReady(PATIENCE);

        assertThat(child.process()).isEmpty();
        assertThat(notices).singleElement().asString().contains("one exited with status 137");
    }

    @Test
    void whyAChildCannotComeBackIsToldOnce() throws Exception {
        Child child = start("one", "touch $0; exec sleep 600", 1);
        supervisor.awaitReady(PATIENCE);
        Path full = Files.createFile(folder.resolve("full"));

        child.kill();
        await().atMost(PATIENCE).until(() -> Files.size(full) >= 2);
        Files.move(full, folder.resolve("freed"));
        await().atMost(PATIENCE).until(() -> child.starts() == 2);

        assertThat(notices)
                .filteredOn(notice -> notice.contains("could not be prepared"))
                .singleElement()
                .asString()
                .contains("No space left on device");
    }

    @Test
    void aChildThatDeclaresItselfBrokenIsReplaced() throws Exception {
        Child child = start("one", "rm -f broken; touch $0; exec sleep 600", 1);
        supervisor.awaitReady(PATIENCE);

        Files.createFile(folder.resolve("broken"));

        await().atMost(PATIENCE).until(() -> child.starts() == 2);
    }

    @Test
    void itStopsWhileEveryThreadOfTheCommonPoolIsTaken() throws InterruptedException {
        start("one", "touch $0; exec sleep 600", 1);
        supervisor.awaitReady(PATIENCE);
        ReentrantLock held = new ReentrantLock();
        held.lock();
        try {
            int threads = ForkJoinPool.getCommonPoolParallelism();
            for (int i = 0; i < threads; i++) {
                ForkJoinPool.commonPool().execute(() -> {
                    held.lock();
                    held.unlock();
                });
            }
            await().atMost(PATIENCE).until(() -> held.getQueueLength() == threads);

            assertTimeoutPreemptively(Duration.ofSeconds(20), supervisor::close);
        } finally {
            held.unlock();
        }
    }

    @Test
    void childrenStopStageByStage() throws InterruptedException {
        String script = "trap 'sleep %s; echo $0 >> order; exit' TERM; touch $0; while :; do sleep 0.05; done";
        start("last", script.formatted("0"), 2);
        start("first", script.formatted("0.3"), 1);
        supervisor.awaitReady(PATIENCE);

        supervisor.close();

        assertThat(folder.resolve("order")).hasContent("first\nlast");
    }

    @Test
    void aChildThatRefusesToStartIsReportedWithItsRootCauseWhileAnotherIsStillAwaited() {
        start("slow", "exec sleep 600", 1);
        start(
                "one",
                "printf 'Failed\\n\\tat a.B\\nCaused by: a.BadException: X is wrong\\n\\t... 3 more\\n'; exit 1",
                1);

        assertThatThrownBy(() -> supervisor.awaitReady(PATIENCE))
                .isInstanceOf(StackException.class)
                .hasMessageStartingWith("one cannot start. It exited with status 1:\n  X is wrong\nIts log is ");
    }

    @Test
    void aCrashDuringStartUpIsTriedAgain() throws InterruptedException {
        Child child = start("one", "[ -e crashed ] || { touch crashed; kill -9 $$; }; touch $0; exec sleep 600", 1);

        supervisor.awaitReady(PATIENCE);

        assertThat(child.starts()).isEqualTo(2);
    }

    @Test
    void onlyProcessesOfOurProgramsThatBearTheMarkAreOrphans() throws Exception {
        String mark = "mark-" + folder.getFileName();
        Path shell = Files.copy(Path.of("/bin/sh"), folder.resolve("ours"));
        Process orphan = new ProcessBuilder(shell.toString(), "-c", "read x", mark).start();
        Process otherStack = new ProcessBuilder(shell.toString(), "-c", "read x", "another-mark").start();
        Process onlooker = new ProcessBuilder("/bin/sh", "-c", "read x", mark).start();
        try {
            assertThat(Orphans.kill(mark, Set.of("ours"))).isOne();

            assertThat(orphan.waitFor()).isEqualTo(137);
            assertThat(List.of(otherStack, onlooker)).allMatch(Process::isAlive);
        } finally {
            Stream.of(orphan, otherStack, onlooker)
                    .forEach(process -> process.destroyForcibly().onExit().join());
        }
    }

    private Child start(String name, String script, int stage) {
        return supervisor.start(name, new Script(folder, name, script), System.getenv(), stage);
    }
}
