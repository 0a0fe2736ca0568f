package org.anonvote.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.anonvote.cli.console.Console;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;

/** What one command did, run in this JVM. */
record Ran(int status, String out, String err) {
    static final String EXAMPLES = "../../examples/";
    static final String PAPER = EXAMPLES + "paper.json";

    static Ran anonvote(String... arguments) {
        return piping("", arguments);
    }

    static Ran piping(String input, String... arguments) {
        return with(Map.of(), input, arguments);
    }

    static Ran with(Map<String, String> variables, String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
        int status = Main.run(new Console(in, out, err, variables, false), arguments);
        return new Ran(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** Standard output, of a command that must have succeeded. */
    String output() {
        assertThat(status).as("exit status, after:%n%s", err).isZero();
        return out;
    }

    /** The output with its wrapping and padding undone. */
    String words() {
        return output().replaceAll("\\s+", " ");
    }

    List<Node> documents() {
        return output().lines()
                .map(line -> JsonInput.parse(line.getBytes(StandardCharsets.UTF_8)))
                .toList();
    }

    /** The message of a command that must have ended with this status, having printed nothing else. */
    String message(int expected) {
        assertThat(status).as("exit status, after:%n%s", err).isEqualTo(expected);
        assertThat(out).isEmpty();
        assertThat(err).doesNotContain("Exception", "\tat ");
        return err;
    }
}
