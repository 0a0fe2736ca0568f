package org.anonvote.system.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Ports;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Command.Outcome;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunIT {
    private static final Path PAPER = Product.example("paper.json");

    @TempDir
    Path temporary;

    @Test
    void aPipelineThatHoldsTheDataFolderIsUsedOnItsOwnPort() {
        Stack stack = SharedStack.get();

        Outcome outcome = Command.anonvote(
                        "run",
                        Product.example("anes-1996.csv"),
                        "--json",
                        "--data-dir",
                        stack.dataFolder(),
                        "--port",
                        Ports.anyFree())
                .run();

        assertThat(Api.json(outcome.output()).at("/welfare/cardinal/exact").asText())
                .isEqualTo("26790052270948895742599/13890786984540315691776");
        assertThat(outcome.err()).contains(stack.url().toString());
    }

    @Test
    void badInputIsRefusedBeforeAnythingStarts() throws IOException {
        Path data = temporary.resolve("data");

        Outcome outcome = Command.anonvote("run", "-", "--data-dir", data, "--port", Ports.anyFree())
                .input(Files.readString(PAPER).replace("-100", "-1"))
                .run();

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("values");
        assertThat(data).doesNotExist();
    }

    @Test
    void aPortThatAnotherProgramHoldsIsNamed() throws IOException {
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getByName(Ports.LOOPBACK))) {
            Outcome outcome = Command.anonvote("run", PAPER, "--data-dir", temporary, "--port", other.getLocalPort())
                    .run();

            assertThat(outcome.status()).isEqualTo(1);
            assertThat(outcome.err()).contains("Port " + other.getLocalPort() + " is already in use", "--port");
        }
    }
}
