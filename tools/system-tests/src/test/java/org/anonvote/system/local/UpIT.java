package org.anonvote.system.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Ports;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Command.Outcome;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code anonvote up} refuses. {@link UpSoak} starts, kills and stops a whole stack with it. */
class UpIT {
    @TempDir
    Path data;

    private final int port = Ports.anyFree();

    @Test
    void aDataFolderOrAPortThatAnotherStackHoldsIsNamed() {
        Stack other = SharedStack.get();

        Outcome folder = Command.anonvote("up", "--data-dir", other.dataFolder(), "--port", port)
                .run();
        Outcome taken = Command.anonvote(
                        "up", "--data-dir", data, "--port", other.url().getPort())
                .run();

        assertThat(List.of(folder.status(), taken.status())).containsOnly(1);
        assertThat(folder.err()).contains(other.dataFolder() + " is in use", "--data-dir");
        assertThat(taken.err()).contains("Port " + other.url().getPort() + " is in use", "--port");
    }
}
