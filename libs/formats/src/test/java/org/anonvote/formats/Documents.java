package org.anonvote.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.model.InvalidInputException;

/** Inputs for tests. JSON is written with apostrophes for quotation marks. */
public final class Documents {
    public static final String COIN = "{'values':[-1,2],'types':[{'count':3,'weights':[1,1]}]}";

    private Documents() {}

    public static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    public static Node node(String text) {
        return JsonInput.parse(json(text));
    }

    public static Job.SolveTask solving(String environment) {
        return new Job.SolveTask(EnvironmentJson.read(node(environment), new ArrayList<>()));
    }

    public static InvalidInputException refusal(Runnable reading) {
        InvalidInputException refusal = catchThrowableOfType(InvalidInputException.class, reading::run);
        assertThat(refusal).as("a refusal").isNotNull();
        return refusal;
    }

    public static String example(String name) {
        return file(Path.of("../../examples", name));
    }

    /** The paper's example as release 1b4c325 wrote it, which every later release must still read and verify. */
    public static String storedResult() {
        return file(Path.of("../../testdata/paper-result.json")).strip();
    }

    private static String file(Path path) {
        try {
            return Files.readString(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
