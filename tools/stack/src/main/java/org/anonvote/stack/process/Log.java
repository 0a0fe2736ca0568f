package org.anonvote.stack.process;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Collectors;

/** The file to which a child writes its output. */
final class Log {
    private static final long LIMIT = 16 << 20;
    private static final int TAIL_BYTES = 64 << 10;
    private static final int TAIL_LINES = 6;

    private final Path file;
    private volatile long latestStart;

    Log(Path file) {
        this.file = file;
    }

    Path file() {
        return file;
    }

    ProcessBuilder.Redirect forNewStart() {
        latestStart = file.toFile().length();
        return ProcessBuilder.Redirect.appendTo(file.toFile());
    }

    /** Keeps one older file. The child appends, so it carries on at the start of the emptied one. */
    void rotateIfLarge() throws IOException {
        if (file.toFile().length() > LIMIT) {
            Files.copy(file, file.resolveSibling(file.getFileName() + ".1"), StandardCopyOption.REPLACE_EXISTING);
            Files.write(file, new byte[0]);
            latestStart = 0;
        }
    }

    /** What the latest start said last, indented: the root cause of a Java failure, or else its closing lines. */
    String lastWords() {
        List<String> lines = tail().lines()
                .filter(line -> !line.isBlank() && !line.matches("\\s+(at |\\.\\.\\. ).*"))
                .toList();
        int from = Math.max(0, lines.size() - TAIL_LINES);
        for (int i = from; i < lines.size(); i++) {
            if (lines.get(i).startsWith("Caused by: ") || lines.get(i).contains(" ERROR ")) {
                from = i;
            }
        }
        return lines.subList(from, lines.size()).stream()
                .map(line -> "  " + line.replaceFirst("^(Caused by: )?([\\w$]+\\.)+[\\w$]+Exception: ", "") + "\n")
                .collect(Collectors.joining());
    }

    private String tail() {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            long end = in.length();
            long from = Math.min(end, Math.max(latestStart, end - TAIL_BYTES));
            byte[] bytes = new byte[(int) (end - from)];
            in.seek(from);
            in.readFully(bytes);
            return new String(bytes, StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            return "";
        }
    }
}
