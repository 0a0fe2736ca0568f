package org.anonvote.cli.console;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.formats.json.Json;

/** A command's streams and variables. Output is UTF-8 in any locale, and a failure to write it ends the command. */
public final class Console {
    private final InputStream in;
    private final Output out;
    private final PrintWriter err;
    private final Map<String, String> variables;
    private final boolean terminal;
    private final List<File> temporaryFiles = new ArrayList<>();
    private boolean statusShown;

    /** The root command, which holds the console for its subcommands. */
    public interface Owner {
        Console console();
    }

    /** @param terminal whether a person watches {@code err}, so that a line of it may be redrawn */
    public Console(
            InputStream in, OutputStream out, OutputStream err, Map<String, String> variables, boolean terminal) {
        this.in = in;
        this.out = new Output(new BufferedOutputStream(out, 1 << 16));
        this.err = new PrintWriter(err, true, StandardCharsets.UTF_8);
        this.variables = variables;
        this.terminal = terminal;
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    public static Console system() {
        return new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                System.getenv(),
                Boolean.getBoolean("anonvote.tty") && !"dumb".equals(System.getenv("TERM")));
    }

    /** A console for another command, with the same variables and with streams that no person watches. */
    public Console redirected(InputStream in, OutputStream out, OutputStream err) {
        return new Console(in, out, err, variables, false);
    }

    public InputStream in() {
        return in;
    }

    /** An empty file that lasts until the command ends, which may be long before the process does. */
    Path temporaryFile() throws IOException {
        File file = Files.createTempFile("anonvote-", ".input").toFile();
        file.deleteOnExit();
        temporaryFiles.add(file);
        return file.toPath();
    }

    /** A file that cannot be deleted now is tried again when the process ends. */
    public void deleteTemporaryFiles() {
        temporaryFiles.removeIf(File::delete);
    }

    /** Standard output, buffered. */
    public OutputStream out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    /** An environment variable that is set and not blank. */
    public Optional<String> variable(String name) {
        return Optional.ofNullable(variables.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    public void print(String text) {
        clearStatus();
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.write(bytes, 0, bytes.length);
    }

    public void println(String line) {
        print(line + "\n");
    }

    public void println(byte[] line) {
        clearStatus();
        out.write(line, 0, line.length);
        out.write('\n');
    }

    public void println(Json document) {
        clearStatus();
        try {
            document.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.write('\n');
    }

    public void flush() {
        out.flush();
    }

    /** A line on standard error. */
    public synchronized void note(String line) {
        clearStatus();
        err.println(line);
    }

    /** Whether a program reads {@code err}, and has asked for refusals and progress as lines of JSON. */
    public boolean wantsJsonMessages() {
        return variable("ANONVOTE_MESSAGES").equals(Optional.of("json"));
    }

    boolean isTerminal() {
        return terminal;
    }

    /** Draws a line on the terminal, which whatever is printed next replaces. */
    synchronized void status(String line) {
        out.flush();
        err.print("\r" + line + "\033[K");
        err.flush();
        statusShown = true;
    }

    synchronized void clearStatus() {
        if (statusShown) {
            err.print("\r\033[K");
            err.flush();
            statusShown = false;
        }
    }

    /** Reports its first failure, and then drops what it is given. */
    private static final class Output extends OutputStream {
        private OutputStream target;

        Output(OutputStream target) {
            this.target = target;
        }

        @Override
        public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                target.write(bytes, offset, length);
            } catch (IOException e) {
                throw failure(e);
            }
        }

        @Override
        public void flush() {
            try {
                target.flush();
            } catch (IOException e) {
                throw failure(e);
            }
        }

        private CommandException failure(IOException e) {
            target = OutputStream.nullOutputStream();
            return String.valueOf(e.getMessage()).contains("pipe")
                    ? CommandException.pipeClosed()
                    : new CommandException(CommandException.FAILED, "cannot write the output: " + e.getMessage());
        }
    }
}
