package org.anonvote.cli;

import static org.anonvote.cli.Ran.EXAMPLES;
import static org.anonvote.cli.Ran.PAPER;
import static org.anonvote.cli.Ran.anonvote;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.anonvote.cli.console.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @Test
    void everyCommandHasHelpAndCompletion() {
        String help = anonvote("--help").output();
        List<String> commands = Pattern.compile("(?m)^  ([a-z]+)  ")
                .matcher(help)
                .results()
                .map(command -> command.group(1))
                .toList();

        assertThat(commands).contains("solve", "verify", "submit", "evaluate", "export", "completion");
        assertThat(anonvote("completion").output()).contains(commands).contains("--time-limit");
        commands.forEach(
                command -> assertThat(anonvote(command, "--help").output()).contains("Usage: anonvote"));
    }

    @Test
    void theVersionIsTheBuilds() {
        assertThat(anonvote("--version").output()).matches("anonvote \\d+\\.\\d+\\.\\d+.*\\R");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sovle                          | Did you mean "solve"?
            solve                          | FILE
            solve - --jsno                 | --json
            solve - --json --csv           | go alone
            solve - --threads 0            | --threads
            solve missing.json             | no such file
            solve .                        | it is a folder
            solve -                        | empty
            solve @ --time-limit soon      | not a number
            solve @ --by eps               | agents
            verify -                       | no results
            verify @                       | not a result
            table                          | --batch
            decide @                       | --reports
            evaluate @                     | unknown field
            evaluate @ --threshold 4       | from 1 to 3
            submit @ --url ftp://127.0.0.1 | not a pipeline's address
            submit @ --csv                 | need --wait
            submit @ --wait --by eps       | agents
            run @ --json --csv             | go alone
            submit @ --id a/b              | cannot be a batch id
            """)
    void aMistakeEndsInOneMessageAndStatusTwo(String command, String message) {
        assertThat(anonvote(command.replace("@", PAPER).split(" +")).message(2)).contains(message);
    }

    @Test
    void noCommandIsAMistakeThatShowsTheHelp() {
        assertThat(anonvote().message(2)).contains("Commands:");
    }

    @ParameterizedTest
    @CsvSource({
        "Broken pipe, 141, ''",
        "No space left on device, 1, 'anonvote: cannot write the output: No space left on device'"
    })
    void aClosedPipeIsQuietButAFullDiskIsNot(String failure, int status, String message) {
        OutputStream broken = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(failure);
            }
        };
        for (String[] command :
                List.of(new String[] {"solve", EXAMPLES + "sample.json", "--json"}, new String[] {"--help"})) {
            ByteArrayOutputStream err = new ByteArrayOutputStream();

            assertThat(Main.run(new Console(InputStream.nullInputStream(), broken, err, Map.of(), false), command))
                    .isEqualTo(status);
            assertThat(err.toString(StandardCharsets.UTF_8)
                            .replaceAll("(?m)^\\[.*", "")
                            .strip())
                    .isEqualTo(message);
        }
    }
}
