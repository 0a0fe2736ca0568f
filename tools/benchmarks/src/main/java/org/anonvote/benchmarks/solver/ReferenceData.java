package org.anonvote.benchmarks.solver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;

/** Reads the reference data, from the root of a checkout. */
public final class ReferenceData {
    private ReferenceData() {}

    /** Returns the lines of {@code testdata/FILE.jsonl}. */
    public static List<Node> listed(String file) {
        try {
            return Files.readAllLines(Path.of("testdata", file + ".jsonl")).stream()
                    .map(line -> JsonInput.parse(line.getBytes(StandardCharsets.UTF_8)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
