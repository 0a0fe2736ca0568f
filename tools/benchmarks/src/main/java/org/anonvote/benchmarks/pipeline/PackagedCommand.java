package org.anonvote.benchmarks.pipeline;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.model.Environment;
import org.anonvote.stack.host.Folders;

/** Runs the command of one package in a 3 GB heap, with a scratch folder for what goes in and comes out. */
final class PackagedCommand implements AutoCloseable {
    /** The exit status of a command that refuses its input. */
    private static final int REFUSED = 2;

    private final Path home;
    private final Path scratch = Files.createTempDirectory("anonvote-benchmark-");
    private final Path result = scratch.resolve("result.json");

    PackagedCommand(Path home) throws IOException {
        this.home = home;
    }

    /** Returns the result, or nothing if the environment is refused. */
    Optional<Node> solve(Environment environment, String... options) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(
                List.of("solve", "--json", file(List.of(environment)).toString()));
        arguments.addAll(List.of(options));
        return run(result, arguments) == REFUSED
                ? Optional.empty()
                : Optional.of(JsonInput.parse(Files.readAllBytes(result)));
    }

    void verifyLastResult() throws IOException, InterruptedException {
        Path report = scratch.resolve("report.txt");
        if (run(report, List.of("verify", result.toString())) != 0) {
            throw new IllegalStateException("A result does not verify: " + Files.readString(report));
        }
    }

    /** Writes the environments as JSON lines, over those that were written before. */
    Path file(List<Environment> environments) throws IOException {
        return Files.write(
                scratch.resolve("environments.jsonl"),
                environments.stream()
                        .map(one -> new String(EnvironmentJson.of(one).toBytes(), StandardCharsets.UTF_8))
                        .toList());
    }

    /** Returns the exit status. */
    int run(Path output, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(home.resolve("anonvote").toString()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("ANONVOTE_JAVA_OPTIONS", "-Xmx3g");
        return builder.start().waitFor();
    }

    @Override
    public void close() throws IOException {
        Folders.delete(scratch);
    }
}
