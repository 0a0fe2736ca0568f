package org.anonvote.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.anonvote.stack.Stack;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/running/clients.md as they are written. */
class ClientExamplesIT {
    private static final String CARDINAL = "811659931/167000000";

    @Test
    void curlSubmitsAndExports() throws IOException {
        Product.programOrSkip("curl");
        assertThat(run("sh", "curl")).contains(CARDINAL, "{\"id\":\"from-a-form\"", "{\"id\":\"gzipped\"");
    }

    @Test
    void pythonReadsExactFractions() throws IOException {
        assertThat(run("python3", "Python")).contains("0 10491/4000 " + CARDINAL);
    }

    @Test
    void kcatSubmitsAndReadsResultsAndDeadLetters() throws IOException {
        Product.programOrSkip("kcat");
        assertThat(run("sh", "kcat")).contains(CARDINAL, "reason=");
    }

    private static String run(String interpreter, String heading) throws IOException {
        Path program = Product.programOrSkip(interpreter);
        String section = Files.readString(Product.CHECKOUT.resolve("docs/running/clients.md"))
                .split("\n## " + heading + "\n")[1]
                .split("\n## ")[0];
        String code = Pattern.compile("(?s)```\\w+\n(.*?)```")
                .matcher(section)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        Stack stack = SharedStack.get();
        return Command.of(program, "-c", code)
                .variable("API", stack.url() + "/api/v1")
                .variable("KAFKA", stack.kafka())
                .run()
                .output();
    }
}
