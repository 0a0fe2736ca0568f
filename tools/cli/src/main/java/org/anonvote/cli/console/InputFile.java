package org.anonvote.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.text.Source;

/** A command's FILE, which may be {@code -} or a pipe, as bytes that can be read twice. */
public final class InputFile {
    private static final int IN_MEMORY = 4 << 20;

    private InputFile() {}

    /** A file of any length. */
    public static Source open(String name, Console console) {
        return open(name, console, Long.MAX_VALUE);
    }

    /** A submission. Of a pipe, no more is kept than shows it to be too large. */
    public static Source openSubmission(String name, Console console) {
        return open(name, console, Submission.MAX_BYTES);
    }

    private static Source open(String name, Console console, long limit) {
        try {
            if (name.equals("-")) {
                return kept(console.in(), limit, console);
            }
            Path path = Path.of(name);
            if (Files.isDirectory(path)) {
                throw unreadable(name, "it is a folder. Name a file in it.");
            }
            try (InputStream in = Files.newInputStream(path)) {
                return Files.isRegularFile(path) ? Source.of(path) : kept(in, limit, console);
            }
        } catch (NoSuchFileException e) {
            throw unreadable(name, "there is no such file. Check the path, or give - for standard input.");
        } catch (AccessDeniedException e) {
            throw unreadable(name, "permission is denied.");
        } catch (InvalidPathException e) {
            throw unreadable(name, "this locale cannot spell its name. Use a UTF-8 locale, or pipe it to -.");
        } catch (IOException e) {
            throw unreadable(name, e.getMessage() + ".");
        }
    }

    private static Source kept(InputStream in, long limit, Console console) throws IOException {
        byte[] buffer = in.readNBytes(IN_MEMORY);
        int length = buffer.length;
        if (length < IN_MEMORY) {
            return Source.of(buffer);
        }
        Path copy = console.temporaryFile();
        try (OutputStream out = Files.newOutputStream(copy)) {
            for (long kept = 0; length > 0 && kept <= limit; length = in.readNBytes(buffer, 0, buffer.length)) {
                out.write(buffer, 0, length);
                kept += length;
            }
        }
        return Source.of(copy);
    }

    private static CommandException unreadable(String name, String why) {
        return new CommandException(CommandException.BAD_INPUT, "cannot read " + name + ": " + why);
    }
}
