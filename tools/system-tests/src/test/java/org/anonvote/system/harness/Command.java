package org.anonvote.system.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;

/** A program run as from a shell, with its output kept. */
public final class Command {
    private final ProcessBuilder builder;
    private String input = "";

    private Command(Stream<?> words) {
        builder = new ProcessBuilder(words.map(String::valueOf).toList()).directory(Product.CHECKOUT.toFile());
    }

    public static Command of(Object... words) {
        return new Command(Stream.of(words));
    }

    /** The packaged command line. */
    public static Command anonvote(Object... arguments) {
        return new Command(Stream.concat(Stream.of(Product.HOME.resolve("anonvote")), Stream.of(arguments)));
    }

    /** Adds arguments at the end. */
    public Command with(String... arguments) {
        builder.command(
                Stream.concat(builder.command().stream(), Stream.of(arguments)).toList());
        return this;
    }

    public Command in(Path folder) {
        builder.directory(folder.toFile());
        return this;
    }

    public Command variable(String name, Object value) {
        builder.environment().put(name, value.toString());
        return this;
    }

    public Command input(String text) {
        input = text;
        return this;
    }

    public Outcome run() {
        try (Running running = start()) {
            return running.awaitExit();
        }
    }

    public Running start() {
        try {
            Path out = Files.createTempFile("anonvote-test-", ".out");
            Path err = Files.createTempFile("anonvote-test-", ".err");
            Process process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(StandardCharsets.UTF_8));
            }
            return new Running(process, out, err);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public record Outcome(int status, String out, String err) {
        /** Standard output, of a program that must have succeeded. */
        public String output() {
            assertThat(status).as("exit status, after:%n%s%n%s", out, err).isZero();
            return out;
        }
    }

    /** Closing kills the program if it still runs. */
    public record Running(Process process, Path outFile, Path errFile) implements AutoCloseable {
        public String out() {
            return read(outFile);
        }

        public String err() {
            return read(errFile);
        }

        public void awaitOutput(String text) {
            await().atMost(Api.PATIENCE).until(() -> (out() + err()).contains(text) || !process.isAlive());
            assertThat(out() + err()).contains(text);
        }

        public Outcome awaitExit() {
            try {
                await().atMost(Duration.ofMinutes(5))
                        .pollInterval(Duration.ofMillis(20))
                        .until(() -> !process.isAlive());
            } catch (ConditionTimeoutException e) {
                throw new AssertionError("The program did not end. It printed:\n" + out() + "\n" + err(), e);
            }
            return new Outcome(process.exitValue(), out(), err());
        }

        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
            outFile.toFile().delete();
            errFile.toFile().delete();
        }

        private static String read(Path file) {
            try {
                return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
