package org.anonvote.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/tutorial.md as they are written. */
class TutorialIT {
    @Test
    void theCommandsPrintWhatTheTutorialShows(@TempDir Path folder) throws IOException {
        String tutorial = Files.readString(Product.CHECKOUT.resolve("docs/tutorial.md"));
        Path examples = Files.createDirectory(folder.resolve("examples"));
        Files.copy(Product.example("survey.csv"), examples.resolve("survey.csv"));
        String script = String.join("", blocks(tutorial, "sh")).replace("./anonvote", "\"$ANONVOTE\"");

        String output = Command.of("sh", "-ec", script)
                .variable("ANONVOTE", Product.HOME.resolve("anonvote"))
                .in(folder)
                .run()
                .output();

        assertThat(blocks(tutorial, "text"))
                .isNotEmpty()
                .allSatisfy(shown -> assertThat(output).containsIgnoringWhitespaces(shown));
        assertThat(Files.readString(Product.example("survey.csv")))
                .startsWith(blocks(tutorial, "csv").get(0));
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
