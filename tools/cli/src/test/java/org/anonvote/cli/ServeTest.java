package org.anonvote.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.anonvote.cli.console.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The protocol of the hidden command. The Python package's tests cover the life of its process. */
@Timeout(60)
class ServeTest {
    @Test
    void aServedCommandPrintsWhatItWouldAloneAndTheServerEndsWithItsInput() throws IOException {
        Pipe requests = Pipe.open();
        Pipe replies = Pipe.open();
        Console console = new Console(
                Channels.newInputStream(requests.source()),
                Channels.newOutputStream(replies.sink()),
                OutputStream.nullOutputStream(),
                Map.of(),
                false);
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(() -> Main.run(console, "serve-stdio"));
        byte[] paper = Files.readAllBytes(Path.of(Ran.PAPER));
        String alone = Ran.anonvote("solve", Ran.PAPER, "--latex").output();

        try (OutputStream out = Channels.newOutputStream(requests.sink());
                BufferedReader in = new BufferedReader(
                        new InputStreamReader(Channels.newInputStream(replies.source()), StandardCharsets.UTF_8))) {
            out.write(("{\"cancel\": 6}\n{\"id\": 7, \"arguments\": [\"solve\", \"-\", \"--latex\"], \"inputBytes\": "
                            + paper.length + "}\n")
                    .getBytes(StandardCharsets.UTF_8));
            out.write(paper);

            assertThat(in.readLine()).isEqualTo("ready 0 0");
            assertThat(in.lines().takeWhile(line -> !line.equals("end 7 0")).filter(line -> !line.startsWith("out 7 ")))
                    .containsExactlyElementsOf(alone.lines().toList());
        }
        assertThat(status.join()).isZero();
    }

    @Test
    void aRequestThatCannotBeReadEndsTheServerWithAMessage() {
        Ran ran = Ran.piping("{\"id\": 1}\n", "serve-stdio");

        assertThat(ran.status()).isEqualTo(1);
        assertThat(ran.err()).contains("cannot read a request", "arguments");
    }

    @Test
    void neitherHelpNorCompletionNamesIt() {
        assertThat(Ran.anonvote("--help").output() + Ran.anonvote("completion").output())
                .doesNotContain("serve-stdio");
    }
}
