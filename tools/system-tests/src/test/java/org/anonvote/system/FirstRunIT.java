package org.anonvote.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.anonvote.stack.Part;
import org.anonvote.stack.host.Ports;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Processes;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Its name puts it first, so that the stacks of all other tests start from the archives that it leaves. */
class FirstRunIT {
    @Test
    void aRunLeavesClassArchivesThatEachLaterJvmMaps(@TempDir Path folder) throws Exception {
        Command.Outcome first = Command.anonvote(
                        "run", Product.example("paper.json"), "--data-dir", folder, "--port", Ports.anyFree())
                .run();
        assertThat(first.output()).contains("811659931/167000000");
        assertThat(Processes.of(folder)).isEmpty();
        assumeTrue(Files.exists(Path.of("/proc/self/maps")), "Only Linux shows what a process maps");

        for (Part part : List.of(Part.BROKER, Part.INGEST, Part.WORKER, Part.AGGREGATOR)) {
            String name = part == Part.WORKER ? "worker-2" : part.label();
            long pid = SharedStack.get().child(name).process().orElseThrow().pid();
            assertThat(Path.of("/proc/" + pid + "/maps")).content().contains("/" + part.label() + ".jsa");
        }
    }

    @Test
    void aSolveStartsFromThePackagesArchive() {
        String loaded = Command.anonvote("solve", Product.example("paper.json"))
                .variable("ANONVOTE_JAVA_OPTIONS", "-Xlog:class+load")
                .run()
                .output();

        assertThat(loaded).contains("org.anonvote.solver.Solver source: shared objects file");
    }
}
