package org.anonvote.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs the commands of docs/rules.md as they are written. */
class RulesPageTest {
    private static final Pattern COMMAND_AND_OUTPUT = Pattern.compile("(?s)```sh\n([^\n]*)\n```\\s*```text\n(.*?)```");

    @Test
    void eachCommandPrintsWhatThePageShows() throws IOException {
        List<MatchResult> examples = COMMAND_AND_OUTPUT
                .matcher(Files.readString(Path.of("../../docs/rules.md")))
                .results()
                .toList();

        assertThat(examples).hasSize(4);
        for (MatchResult example : examples) {
            String shown = example.group(2).strip().replaceAll("\\s+", " ");
            assertThat(run(example.group(1)).replaceAll("\\s+", " "))
                    .containsSubsequence(List.of(shown.split(" \\.\\.\\. ", -1)));
        }
    }

    private static String run(String pipeline) {
        String piped = "";
        for (String command : pipeline.split(" \\| ", -1)) {
            String[] words = command.replace("./anonvote ", "")
                    .replace("examples/", Ran.EXAMPLES)
                    .split(" ", -1);
            piped = command.startsWith("echo ")
                    ? command.split("'", -1)[1]
                    : Ran.piping(piped, words).output();
        }
        return piped;
    }
}
